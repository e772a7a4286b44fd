require 'cli/workspace'

module Rbshim
  module Build
    # An extension of a Ruby 1.8 source tree, such as zlib or io/wait.
    class StandardExtension
      def initialize(tree, name)
        @family, @member = name.split('/', 2) # digest/md5 includes the headers of digest.
        @settings = Settings.new
        @settings.folder = File.join(tree, 'ext', @family)
        @settings.extensions = [@member || '.']
        @settings.variant = 'stdlib'
      end

      # Returns the folder that has the library and its Ruby half.
      def build
        Workspace.open(@settings) do |workspace|
          @source, @copy = workspace.source, workspace.copy
          library_folder = workspace.layout.library_folder
          unless_known_to_fail { workspace.build }
          link_into_family(library_folder) if @member
          @copy.path(library_folder)
        end
      end

      private

      # Much of the standard library tries to require openssl, and does without it. Compiling that
      # again for each process would take longer than most test suites. A failure of extconf.rb is
      # not remembered, since installing a package is what mends it.
      def unless_known_to_fail
        folder = @settings.extensions.first
        verdict = File.join(@copy.entry, "failed-#{@member}")
        if File.file?(verdict) && File.read(verdict) == circumstances
          raise Failure, "#{@source.display(folder)} did not compile before, and has not changed " \
                         '(rbshim clean forgets that)'
        end
        begin
          yield
        rescue Failure
          configured = File.file?(@copy.path(folder, 'Makefile'))
          Files.write_atomically(verdict, circumstances) if configured
          raise
        end
      end

      def circumstances
        stats = @source.files.map { |file| File.stat(File.join(@source.root, file)) }
        [stats.map { |stat| [stat.size, stat.mtime.to_i] }, @settings.interpreter.fingerprint,
         ENV.values_at(*Builder::BUILD_VARIABLES)].inspect
      end

      # io/wait's lib/nonblock.rb is required as io/nonblock.
      def link_into_family(library_folder)
        return unless Files.inside?(library_folder, @member)
        @source.files_in(library_folder).grep(/\.rb\z/) do |file|
          place = Files.join(library_folder, @family, Files.below(file, library_folder))
          Files.link(@copy.path(file), @copy.path(place))
        end
      end
    end
  end
end
