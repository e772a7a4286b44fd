require 'cli/support/files'

module Rbshim
  # The copy of a gem in which it is built and tested.
  #
  # Files are compared by content, never by time. That notices an edit made within the second, and
  # repairs whatever a test or an interrupted run left behind, with no record to keep in step.
  class WorkingCopy
    # +entry+ is the cache's folder for this gem. It holds the copy, at +root+, and our own notes.
    attr_reader :entry, :root

    def initialize(source, entry)
      @source = source
      @entry = entry
      @root = File.join(entry, 'source')
    end

    def path(*relative)
      File.expand_path(File.join(root, *relative))
    end

    # The user's files that the copy lacks or has in another state.
    def outdated_files
      @source.files.reject do |file|
        copy = path(file)
        !File.symlink?(copy) && File.file?(copy) && File.stat(copy).mode & 0700 == mode_for(file) &&
          Files.same_content?(@source.path(file), copy)
      end
    end

    # Leaves the user's files, with +outdated+ copied afresh, and of all else only +kept+.
    def update(outdated, kept)
      Files.make_folder(root)
      sweep('.', kept.inject({}) { |table, file| table.update(file => true) })
      @source.folders.each { |folder| Files.make_folder(path(folder)) }
      @source.loops.each { |link, folder| Files.link(path(folder), path(link)) }
      outdated.each { |file| fetch(file) }
    end

    # Every file and link in the copy that is not one of the user's.
    def added_files(folder = '.')
      Files.children(path(folder)).map do |name|
        relative = Files.join(folder, name)
        next added_files(relative) if Files.plain_folder?(path(relative))
        @source.file?(relative) ? [] : relative
      end.flatten
    end

    # +text+ with the copy's paths turned into the user's.
    def translate(text)
      return text unless text.include?(root)
      text.gsub(%r{#{Regexp.escape(root)}(/?)}) do
        $1.empty? ? @source.display('.') : @source.display('')
      end
    end

    private

    def sweep(folder, kept)
      File.chmod(0755, path(folder))
      Files.children(path(folder)).each do |name|
        relative = Files.join(folder, name)
        if Files.plain_folder?(path(relative))
          sweep(relative, kept)
          wanted = @source.folder?(relative) || !Files.children(path(relative)).empty?
        else
          wanted = @source.file?(relative) || (kept[relative] && !@source.folder?(relative))
        end
        Files.remove(path(relative)) unless wanted
      end
    end

    # The time is kept so that make sees a committed parser as no older than its grammar.
    def fetch(file)
      Files.remove(path(file))
      Files.copy(@source.path(file), path(file), mode_for(file) | 0044)
      time = [File.mtime(@source.path(file)), Time.now - 1].min
      File.utime(time, time, path(file))
    end

    def mode_for(file)
      0600 | (File.stat(@source.path(file)).mode & 0100)
    end
  end
end
