require 'cli/source/test_files'

module Rbshim
  module Suite
    # The work of one test process. It loads +files+, and runs the tests from +position+ on.
    Job = Struct.new(:framework, :files, :position)

    # What to run, where, and with which load path. Making one checks the user's paths.
    class Plan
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

      def jobs
        [['test_unit', @tests], ['rspec', @specs]].map do |framework, files|
          batches = @settings.isolate ? files.map { |file| [file] } : [files] - [[]]
          batches.map { |batch| Job.new(framework, batch, 0) }
        end.flatten
      end

      private

      def locate(option, typed)
        own = @source.locate(typed)
        return @copy.path(own) if own && @source.folder?(own)
        return Files.absolute(typed) if File.directory?(typed)
        raise Failure, "#{option} #{typed}: no such folder"
      end

      # lib/ precedes the extensions, since a gem's foo.rb often requires its foo.so.
      def own_load_path
        ruby_halves = @layout.extensions.map { |extension| Files.join(extension, 'lib') }
        present = (ruby_halves + [Files.join(@layout.root, 'ext')]).select { |f| @source.folder?(f) }
        folders = [@layout.library_folder] | @layout.extensions | present | @layout.test_folders
        folders.map { |relative| @copy.path(relative) }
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
        @specs, @tests = files.partition { |file| finder.spec?(file) }
        return if @specs.empty? || rspec_available?
        advice = 'give the lib/ folder of RSpec 1 with -I'
        raise Failure, "the specs need RSpec: #{advice}" if @tests.empty? || @settings.files.any?
        @notes << "#{@specs.size} spec files were not run: #{advice}"
        @specs = []
      end

      def rspec_available?
        folders = load_path + ENV['RUBYLIB'].to_s.split(':')
        folders.any? { |candidate| File.file?(File.join(candidate, 'spec.rb')) }
      end
    end
  end
end
