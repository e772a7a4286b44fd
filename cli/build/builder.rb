require 'cli/build/extension'
require 'cli/build/ledger'
require 'cli/build/placement'
require 'cli/build/tools'

module Rbshim
  module Build
    # Updates a workspace's copy and builds those of its extensions that need it.
    class Builder
      # Variables of the user's that change what a build produces.
      BUILD_VARIABLES = %w[CC CXX CONFIGURE_ARGS RBSHIM_CFLAGS RBSHIM_LDFLAGS CPATH LIBRARY_PATH
                           PKG_CONFIG_PATH RBSHIM_API]

      def initialize(workspace)
        @workspace = workspace
        @settings, @layout, @copy = workspace.settings, workspace.layout, workspace.copy
        @tools = Tools.new(workspace)
        @ledger = Ledger.new(workspace.source, @copy, fingerprint)
      end

      # Returns a Record for each library.
      def run
        partial = update_copy
        libraries = @layout.extensions.map do |folder|
          @ledger[folder] || build(folder, partial.find { |record| record.folder == folder })
        end
        libraries.each { |library| Placement.new(@workspace, library).make_links }
      ensure
        @tools.progress.clear
      end

      private

      def fingerprint
        [@settings.interpreter.fingerprint, @settings.extconf_arguments, @settings.prepare,
         @settings.build_environment.sort, ENV.values_at(*BUILD_VARIABLES)]
      end

      # Returns the records of the builds that need only make.
      def update_copy
        @tools.progress.step("copying #{@workspace.source.display('.')}")
        outdated = @copy.outdated_files
        partial = @ledger.review(outdated)
        # What --prepare makes serves every extension, so they are built together or not at all.
        if @settings.prepare && !@layout.extensions.all? { |folder| @ledger[folder] }
          @ledger.clear
          partial = []
        end
        @copy.update(outdated, @ledger.products + partial.map { |record| record.products }.flatten)
        partial
      end

      def build(folder, earlier)
        before = @copy.added_files
        prepare if @settings.prepare && folder == @layout.extensions.first
        extension = Extension.new(@workspace, @tools, folder)
        extension.configure unless earlier
        extension.compile
        record = Record.new(folder, extension.target)
        Placement.new(@workspace, record).make_links
        products = (@copy.added_files - before) | (earlier ? earlier.products : [])
        @ledger.enter(folder, record.target, products)
      end

      def prepare
        succeeded, output = @tools.run('preparing', '.', ['/bin/sh', '-c', @settings.prepare])
        @tools.fail_with(output, '.', ['the --prepare command failed']) unless succeeded
      end
    end
  end
end
