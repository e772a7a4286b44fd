require 'cli/source/tree'

module Rbshim
  module Source
    # Where a gem keeps things. Its +root+ is not always the top of the tree: a binding may live in
    # the ruby/ folder of a C library.
    class Layout
      TEST_FOLDERS = %w[test tests spec specs]
      PROJECT_MARK = %r{\A([Rr]akefile|[^/]+\.gemspec|(lib|#{TEST_FOLDERS.join('|')})/.+\.rb)\z}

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

      def test_folders
        TEST_FOLDERS.map { |name| Files.join(root, name) }.select { |name| @source.folder?(name) }
      end

      def rakefile
        @source.glob(Files.join(root, '[Rr]akefile')).first
      end

      # The folders that the Rakefile's test tasks and the gemspec put on the load path.
      def declared_load_path
        scripts = [rakefile] + @source.glob(Files.join(root, '*.gemspec'))
        declared_paths(/libs|require_paths?/, scripts).select { |path| @source.folder?(path) }
      end

      def declared_test_patterns
        declared_paths(/pattern|test_files/, [rakefile]).grep(/\.rb\z/)
      end

      private

      # The paths written as plain strings where +scripts+ set an attribute. They are never run.
      def declared_paths(attribute, scripts)
        text = scripts.compact.map { |script| @source.read(script) }.join("\n")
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
