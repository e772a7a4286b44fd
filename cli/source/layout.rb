require 'cli/source/tree'

module Rbshim
  module Source
    # Where a gem keeps things. Its +root+ is not always the top of the tree: a binding may live in
    # the ruby/ folder of a C library.
    class Layout
      TEST_FOLDERS = %w[test tests spec specs]
      PROJECT_MARK = %r{\A([Rr]akefile|[^/]+\.gemspec|(lib|#{TEST_FOLDERS.join('|')})/.+\.rb)\z}
      MAIN_TEST_TASK = /^( *)Rake::TestTask\.new[\s(]*(?:[:'"]test\b['"]?)?[\s)]*do\b.*?^\1end/m

      # +extensions+ are the folders that have an extconf.rb.
      attr_reader :root, :extensions

      def initialize(source, chosen)
        @source = source
        @extensions = chosen.empty? ? own_extensions : chosen.map { |typed| locate(typed) }.uniq
        @root = @extensions.map { |folder| project_of(folder) }.min_by { |folder| depth(folder) }
      end

      def library_folder
        Files.join(root, 'lib')
      end

      # Where RubyGems would put the libraries: the first of the gem's require_paths.
      def installation_folder
        first = declared_paths(/require_paths?(?=\s*=)/, manifest_text).first
        first && @source.folder?(first) ? first : library_folder
      end

      def test_folders
        TEST_FOLDERS.map { |name| Files.join(root, name) }.select { |name| @source.folder?(name) }
      end

      def rakefile
        @source.glob(Files.join(root, '[Rr]akefile')).first
      end

      def rake_scripts
        [rakefile].compact + @source.glob(Files.join(root, '{tasks,rakelib}/*.{rake,rb}'))
      end

      # The folders that the Rakefile's test tasks and the gemspec put on the load path.
      def declared_load_path
        declared_paths(/libs|require_paths?/, manifest_text).select { |path| @source.folder?(path) }
      end

      # Other tasks than the one named test often need a server, or show a known bug.
      def declared_test_patterns
        text = text_of([rakefile])
        [text[MAIN_TEST_TASK] || '', text].
          map { |part| declared_paths(/pattern|test_files/, part).grep(/\.rb\z/) }.
          find { |patterns| patterns.any? } || []
      end

      private

      def manifest_text
        text_of([rakefile] + @source.glob(Files.join(root, '*.gemspec')))
      end

      def text_of(scripts)
        scripts.compact.map { |script| @source.read(script) }.join("\n")
      end

      # The paths written as plain strings where +text+ sets an attribute. It is never run.
      def declared_paths(attribute, text)
        values = text.scan(/^\s*\w+\.#{attribute}\s*(?:=|<<|\+=)(.*)/).join(' ')
        values.scan(/["']([^"'#\s]+)["']/).flatten.map { |path| Files.join(root, path) }
      end

      # Projects nested in this one, such as plug-ins and bundled dependencies, are left alone.
      def own_extensions
        projects = all_extensions.group_by { |folder| project_of(folder) }
        top = projects.keys.map { |project| depth(project) }.min
        outermost = projects.keys.select { |project| depth(project) == top }.sort
        return projects[outermost.first] if outermost.size == 1
        names = outermost.map { |project| @source.display(project) }
        raise Failure, "there are several gems here, so name one: #{names.join(', ')}"
      end

      def all_extensions
        scripts = @source.files.select { |file| File.basename(file) == 'extconf.rb' }
        raise Failure, "there is no extconf.rb in #{@source.display('.')}" if scripts.empty?
        scripts.map { |script| File.dirname(script) }.sort
      end

      def locate(typed)
        found = @source.locate(typed)
        found = File.dirname(found) if found && @source.file?(found)
        return found if found && @source.file?(Files.join(found, 'extconf.rb'))
        raise Failure, "--ext #{typed}: there is no extconf.rb there, in #{@source.display('.')}"
      end

      def project_of(extension)
        folder = Files.join(*extension.split('/').take_while { |name| name != 'ext' })
        folder = File.dirname(folder) until folder == '.' || project?(folder)
        folder
      end

      def project?(folder)
        @source.files_in(folder).any? { |file| Files.below(file, folder) =~ PROJECT_MARK }
      end

      def depth(folder)
        folder == '.' ? 0 : folder.count('/') + 1
      end
    end
  end
end
