require 'cli/support/failure'
require 'cli/support/files'

module Rbshim
  module Source
    # The files in the user's folder, without version control and old build products. Paths are
    # relative to the folder. Links are followed, so that a copy never leads back to the originals.
    class Tree
      IGNORED_FOLDERS = %w[.git .hg .svn .bzr CVS _darcs]
      IGNORED_FILES = /\.(o|obj|so|bundle)\z|\A(mkmf\.log|\.git)\z/

      # +loops+ maps each link that leads to a folder above it to that folder.
      attr_reader :root, :files, :folders, :loops

      def initialize(folder, excluded_folder)
        raise Failure, "#{folder}: no such folder" unless File.directory?(folder)
        @name = folder.sub(%r{(.)/+\z}, '\1')
        @root = Files.real_folder(folder)
        @files, @folders, @loops = [], [], {}
        scan('.', outer_folders(excluded_folder).update(identity(File.stat(@root)) => '.'))
        @kinds = { '.' => :folder }
        @files.each { |file| @kinds[file] = :file }
        @folders.each { |name| @kinds[name] = :folder }
      end

      def file?(path)
        @kinds[path] == :file
      end

      def folder?(path)
        @kinds[path] == :folder
      end

      def path(relative)
        File.join(root, relative)
      end

      def read(relative)
        File.open(path(relative), 'rb') { |file| file.read }
      end

      # The path by which the user knows a file, from where the command was typed.
      def display(relative)
        return @name if relative == '.'
        @name == '.' ? relative : File.join(@name, relative)
      end

      def files_in(folder)
        files.select { |file| Files.inside?(file, folder) }
      end

      def glob(pattern)
        patterns = without_braces(pattern)
        files.select { |file| patterns.any? { |one| File.fnmatch?(one, file, File::FNM_PATHNAME) } }
      end

      # What a path or a pattern that the user typed may mean here, in order of preference: relative
      # to the gem, then relative to the current folder.
      def readings(typed)
        bases = [root, Files.absolute(@name)]
        [Files.absolute(typed, root), Files.absolute(typed)].map do |absolute|
          base = bases.find { |folder| Files.inside?(absolute, folder) }
          Files.below(absolute, base) if base
        end.compact.uniq
      end

      def locate(typed)
        readings(typed).find { |relative| @kinds[relative] }
      end

      private

      # +open+ maps the identity of each folder being scanned to its path, and that of each folder
      # that must not be entered to nil.
      def scan(folder, open)
        names = Files.children(path(folder)) - IGNORED_FOLDERS
        names.delete('Makefile') if names.include?('extconf.rb')
        names.each do |name|
          relative = folder == '.' ? name : "#{folder}/#{name}"
          next unless File.readable?(path(relative))
          status = File.stat(path(relative))
          @files << relative if status.file? && name !~ IGNORED_FILES
          enter(relative, identity(status), open) if status.directory?
        end
      end

      def enter(folder, key, open)
        if open.key?(key)
          @loops[folder] = open[key] if open[key]
        else
          @folders << folder
          scan(folder, open.merge(key => folder))
        end
      end

      def outer_folders(excluded_folder)
        folders = [root]
        folders << File.dirname(folders.last) until folders.last == '/'
        (folders << excluded_folder).inject({}) do |table, folder|
          table.update(identity(File.stat(folder)) => nil)
        end
      end

      def identity(status)
        [status.dev, status.ino]
      end

      def without_braces(pattern)
        match = /\{([^{}]*)\}/.match(pattern) or return [pattern]
        match[1].split(',', -1).map do |choice|
          without_braces(match.pre_match + choice + match.post_match)
        end.flatten
      end
    end
  end
end
