require 'cli/support/files'

module Rbshim
  module Source
    # Says where a file that a gem needs, and does not have, is to come from.
    class MissingFiles
      # A standard library's message goes on to give its own advice, so it does not match.
      FAILED_REQUIRE = /no such file to load -- (\S+?)(?:\.rb)?(?: \(LoadError\))?$/

      def initialize(source, layout)
        @source, @layout = source, layout
      end

      # A line for each require that failed in +output+. +means+ is how a folder gets on the load
      # path, as in "with -I".
      def advice_on_requires(output, means)
        features = output.scan(FAILED_REQUIRE).flatten.uniq
        features.map { |feature| "not found: #{feature}. #{origin_of(feature, means)}" }
      end

      def advice_on_submodules
        return [] unless @source.file?('.gitmodules')
        folders = @source.read('.gitmodules').scan(/^\s*path\s*=\s*(.*\S)/).flatten
        folders.select { |folder| @source.files_in(folder).empty? }.map do |folder|
          "#{@source.display(folder)} is an empty Git submodule. If the build needs it, run " \
            "git submodule update --init in #{@source.display('.')}"
        end
      end

      private

      def origin_of(feature, means)
        if (folder = folder_with(feature))
          "It is in #{@source.display(folder)}: give that folder #{means}"
        elsif (script = generator_of(feature))
          "#{@source.display(script)} generates it: give the same commands to --prepare"
        elsif feature =~ %r{\A\.*/} || @source.folder?(File.dirname(own_path(feature))) &&
                                       feature.include?('/')
          'It belongs to this gem. If its own build generates it, give the commands to --prepare'
        else
          "Unpack the gem that has it, in a version for Ruby 1.8, and give its lib/ #{means}. " \
            'If that gem has a C extension, also give the folder of what rbshim build prints for it'
        end
      end

      def own_path(feature)
        Files.join(@layout.library_folder, "#{feature}.rb")
      end

      # Only a lib/ counts, since test/helper.rb is not what a require of 'helper' elsewhere means.
      def folder_with(feature)
        file = @source.files.find { |candidate| candidate.end_with?("/lib/#{feature}.rb") }
        file && file.chomp("/#{feature}.rb")
      end

      def generator_of(feature)
        mention = %r{lib/#{Regexp.escape(feature[%r{.*/lib/(.*)}, 1] || feature)}\.rb\b}
        @layout.rake_scripts.find { |script| @source.read(script) =~ mention }
      end
    end
  end
end
