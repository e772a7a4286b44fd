require 'cli/support/files'

module Rbshim
  module Build
    # Links a library into each place where the gem may look for it. A Rakefile would have copied it
    # to one of them.
    class Placement
      def initialize(workspace, library)
        @source, @layout, @copy = workspace.source, workspace.layout, workspace.copy
        @library = library
        @name = File.basename(library.target)
      end

      def make_links
        folders = [@layout.library_folder, @layout.installation_folder]
        features = folders.map { |folder| Files.join(folder, @library.target) } + required_features
        features.uniq.each { |feature| link(@library.file, "#{feature}.so") }
        install_ruby_half
      end

      private

      def link(file, place)
        Files.link(@copy.path(file), @copy.path(place)) unless place == file || @source.file?(place)
      end

      # mkmf installs the lib/ beside extconf.rb under the folder of the target's name.
      def install_ruby_half
        prefix = File.dirname(@library.target)
        own = Files.join(@library.folder, 'lib')
        return if prefix == '.' || own == @layout.library_folder
        @source.files_in(own).grep(/\.rb\z/) do |file|
          link(file, Files.join(@layout.library_folder, prefix, Files.below(file, own)))
        end
      end

      # The paths by which the gem's Ruby files require something with the library's name.
      def required_features
        features = scripts.map do |script|
          @source.read(script).scan(requirement).map do |statement, folder|
            feature_for(script, statement, folder || '')
          end
        end
        features.flatten.compact.reject { |path| path =~ /\A\.\./ || @source.file?("#{path}.rb") }
      end

      # Captures the statement, and the folders written before the name.
      def requirement
        %r{(\brequire\b.*?["'\}]([\w./-]*/)?#{Regexp.escape(@name)}(?:\.so|\.\#\{.*\})?["'])}
      end

      def scripts
        folders = [@layout.library_folder] + @layout.test_folders
        folders.map { |folder| @source.files_in(folder).grep(/\.rb\z/) }.flatten
      end

      def feature_for(script, statement, folder)
        return Files.join(File.dirname(script), folder, @name) if statement =~ /__FILE__|\#\{/
        Files.join(@layout.library_folder, folder, @name) if own_namespace?(folder.split('/').first)
      end

      # require 'racc/parser' means another gem's file, even if this library is named parser.
      def own_namespace?(name)
        return true if name.nil? || @library.folder.split('/').include?(name)
        path = Files.join(@layout.library_folder, name)
        name !~ /\A\./ && (@source.folder?(path) || @source.file?("#{path}.rb"))
      end
    end
  end
end
