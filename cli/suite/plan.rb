require 'cli/source/test_files'

module Rbshim
  module Suite
    # The work of one test process. It loads +files+, and runs the tests from +position+ on.
    Job = Struct.new(:framework, :files, :position)

    # What to run, where, and with which load path. Making one checks the user's paths.
    class Plan
      RELATIVE_FRAME = %r{(^|[\s\[])([\w.][\w./-]*\.rb)(?=:\d)}

      # The frameworks that the user supplies: a name, a file to look for, and advice.
      OTHER_FRAMEWORKS = {
        'rspec' => ['RSpec', 'spec.rb', 'give the lib/ folder of RSpec 1 with -I (the rspec ' \
                                        'gem: 1.1.12 for a gem of 2008, or else 1.3.2)'],
        'bacon' => ['Bacon', 'bacon.rb', 'give the lib/ folder of the bacon gem with -I'],
        'mspec' => ['MSpec', nil, 'rbshim test cannot follow MSpec, so use rbshim run ' \
                                  'mspec/bin/mspec-run, with -I for what rbshim build prints']
      }

      # In the order that they run. The last two run tests while a file loads, so a process that
      # dies can only be resumed if it had one file.
      FRAMEWORKS = %w[test_unit rspec bacon script]
      ONE_FILE_FRAMEWORKS = %w[bacon script]

      # +folder+, +load_path+ and +requires+ are absolute, in the copy where the gem has them.
      attr_reader :folder, :load_path, :requires, :notes

      def initialize(workspace)
        @settings, @source = workspace.settings, workspace.source
        @layout, @copy = workspace.layout, workspace.copy
        @notes = []
        @folder = @settings.chdir ? locate('--chdir', @settings.chdir) : @copy.path(@layout.root)
        @load_path = @settings.includes.map { |typed| locate('-I', typed) } | own_load_path
        @requires = @settings.requires.map { |name| library(name) }
        find_files
      end

      # These come after the standard library. A Rakefile may name them for some other task, such as
      # one that tests against an older date.rb.
      def last_resort_path
        @layout.declared_load_path.map { |relative| @copy.path(relative) } - load_path
      end

      def jobs
        FRAMEWORKS.map do |framework|
          files = @files[framework] || []
          apart = @settings.isolate || ONE_FILE_FRAMEWORKS.include?(framework)
          batches = apart ? files.map { |file| [file] } : [files] - [[]]
          batches.map { |batch| Job.new(framework, batch, 0) }
        end.flatten
      end

      # The name that a test file is run by: relative where it can be, as its author typed it. A
      # later Ruby could not require the paths that the file derives from such a name.
      def script_name(file)
        return @copy.path(file) unless @settings.interpreter.bundled?
        relative = Files.below(@copy.path(file), folder) if Files.inside?(@copy.path(file), folder)
        relative =~ %r{\A\w[\w./-]*\z} ? relative : @copy.path(file)
      end

      # A test process's +text+, with absolute and relative paths turned into the user's.
      def translate(text)
        @copy.translate(text.gsub(RELATIVE_FRAME) do |whole|
          lead, path = $1, Files.absolute($2, folder)
          Files.inside?(path, @copy.root) && File.file?(path) ? lead + path : whole
        end)
      end

      private

      def locate(option, typed)
        own = @source.locate(typed)
        return @copy.path(own) if own && @source.folder?(own)
        return Files.absolute(typed) if File.directory?(typed)
        raise Failure, "#{option} #{typed}: no such folder"
      end

      # The Ruby precedes the libraries, since a gem's foo.rb often requires its foo.so.
      def own_load_path
        ruby_halves = @layout.extensions.map { |extension| Files.join(extension, 'lib') }
        folders = existing(ruby_halves) | [@layout.installation_folder, @layout.library_folder] |
                  @layout.extensions | existing([Files.join(@layout.root, 'ext')]) |
                  @layout.test_folders
        folders.map { |relative| @copy.path(relative) }
      end

      def existing(folders)
        folders.select { |candidate| @source.folder?(candidate) }
      end

      def library(name)
        file = [name, "#{name}.rb"].grep(/\.rb\z/).first
        own = name.include?('/') || name == file ? @source.locate(file) : nil
        return @copy.path(own) if own
        name =~ %r{\A\.\.?/} ? Files.absolute(name) : name
      end

      def find_files
        finder = Source::TestFiles.new(@source, @layout)
        files = @settings.files.empty? ? finder.all : finder.chosen(@settings.files)
        @files = files.group_by { |file| finder.framework_of(file) }
        @files.keys.sort.each { |framework| drop_unless_available(framework) }
        return unless @files['script']
        @notes << 'there is no test framework here: each script is a test that passes if it ' \
                  'exits with 0, so read what it prints'
      end

      def drop_unless_available(framework)
        name, main_file, advice = OTHER_FRAMEWORKS[framework]
        return if name.nil? || (main_file && loadable?(main_file))
        @files.delete(framework)
        raise Failure, "the specs need #{name}: #{advice}" if @files.empty? || @settings.files.any?
        @notes << "the specs will not be run: #{advice}"
      end

      def loadable?(file)
        folders = load_path + ENV['RUBYLIB'].to_s.split(':')
        folders.any? { |candidate| File.file?(File.join(candidate, file)) }
      end
    end
  end
end
