# The work behind the commands of FileUtils, kept out of the classes that include it.
module FileUtils
  module Operations
    CHUNK_SIZE = 64 * 1024

    extend self

    # Runs the block, ignoring the system's complaints if `force` is true.
    def attempt(force)
      yield
    rescue SystemCallError
      raise unless force
    end

    # Yields each source with its destination, which is inside `target` if that is a directory.
    def each_pair(sources, target)
      target = target.to_str
      inside = sources.is_a?(Array) || File.directory?(target)
      [sources].flatten.each do |source|
        yield source.to_str, inside ? File.join(target, File.basename(source)) : target
      end
    end

    def each_distinct_pair(sources, target)
      each_pair(sources, target) do |from, to|
        raise ArgumentError, "same file: #{from} and #{to}" if File.identical?(from, to)
        yield from, to
      end
    end

    def children(directory)
      (Dir.entries(directory) - %w[. ..]).each { |name| name.untaint }
    end

    def real_directory?(path)
      File.directory?(path) && !File.symlink?(path)
    end

    def make_directory(path, mode)
      Dir.mkdir(path, mode || 0777)
      File.chmod(mode, path) if mode
    end

    def make_directories(path, mode)
      return if File.directory?(path)
      parent = File.dirname(path)
      make_directories(parent, mode) unless parent == path || File.exist?(parent)
      make_directory(path, mode)
    rescue Errno::EEXIST
      raise unless File.directory?(path)
    end

    def link(kind, sources, target, force)
      each_pair(sources, target) do |from, to|
        attempt(true) { File.unlink(to) } if force
        File.send(kind, from, to)
      end
    end

    def copy_stream(source, target)
      while chunk = source.read(CHUNK_SIZE)
        target.write(chunk)
      end
    end

    def copy_file(source, target, preserve)
      File.open(source, 'rb') do |input|
        status = input.stat
        raise Errno::EISDIR, source if status.directory?
        File.open(target, 'wb', status.mode) do |output|
          copy_stream(input, output)
          output.flush
        end
        copy_status(status, target) if preserve
      end
    end

    # Only root can give a file away. A copy that stays ours must not run as us.
    def copy_status(status, target)
      mode = status.mode
      begin
        File.chown(status.uid, status.gid, target)
      rescue Errno::EPERM
        mode &= 01777
      end
      File.chmod(mode, target)
      File.utime(status.atime, status.mtime, target)
    end

    def copy_tree(source, target, preserve, dereference, replace)
      status = dereference ? File.stat(source) : File.lstat(source)
      attempt(true) { File.unlink(target) } if replace
      case status.ftype
      when 'file' then copy_file(source, target, preserve)
      when 'link' then File.symlink(File.readlink(source), target)
      when 'directory'
        copy_directory(source, target, preserve, replace)
        copy_status(status, target) if preserve
      else raise "cannot copy a #{status.ftype}: #{source}"
      end
    end

    def copy_directory(source, target, preserve, replace)
      if File.join(File.expand_path(target), '').index(File.join(File.expand_path(source), '')) == 0
        raise ArgumentError, "cannot copy directory #{source} to itself #{target}"
      end
      names = children(source)
      Dir.mkdir(target) unless File.directory?(target)
      names.each do |name|
        copy_tree(File.join(source, name), File.join(target, name), preserve, false, replace)
      end
    end

    def move(source, target)
      raise Errno::EEXIST, target if real_directory?(target)
      File.rename(source, target)
    rescue Errno::EXDEV
      copy_tree(source, target, true, false, true)
      remove_tree(source, false, false)
    end

    def install(source, target, mode, preserve)
      status = File.stat(source)
      return if File.exist?(target) && same_contents?(source, target)
      attempt(true) { File.unlink(target) }
      copy_file(source, target, false)
      File.utime(status.atime, status.mtime, target) if preserve
      File.chmod(mode, target) if mode
    end

    def remove_tree(path, force, secure)
      attempt(force) do
        next File.unlink(path) unless real_directory?(path)
        lock_out_others(path) if secure
        children(path).each { |name| remove_tree(File.join(path, name), force, secure) }
        Dir.rmdir(path)
      end
    end

    # Stops other users from swapping a directory's entries for links while it is being removed.
    def lock_out_others(directory)
      File.open(directory) do |handle|
        opened, named = handle.stat, File.lstat(directory)
        raise Errno::ELOOP, directory unless [opened.dev, opened.ino] == [named.dev, named.ino]
        handle.chown(Process.euid, nil)
        handle.chmod(0700)
      end
    end

    # Yields every path in the trees, parents first, without following links.
    def change_trees(paths, force, &block)
      paths.each do |path|
        attempt(force) { yield path }
        next unless real_directory?(path)
        attempt(force) do
          change_trees(children(path).map { |name| File.join(path, name) }, force, &block)
        end
      end
    end

    def owner_ids(user, group)
      [numeric_id(user) { |name| Etc.getpwnam(name).uid },
       numeric_id(group) { |name| Etc.getgrnam(name).gid }]
    end

    def numeric_id(owner)
      owner && (owner.to_s =~ /\A\d+\z/ ? owner.to_i : yield(owner.to_s))
    end

    def same_contents?(first, second)
      return false unless File.size(first) == File.size(second)
      File.open(first, 'rb') do |left|
        File.open(second, 'rb') { |right| same_stream?(left, right) }
      end
    end

    def same_stream?(first, second)
      loop do
        chunk = first.read(CHUNK_SIZE)
        return false unless chunk == second.read(CHUNK_SIZE)
        return true unless chunk
      end
    end
  end
end
