module Rbshim
  # File operations that are safe for any name and never write through a link.
  module Files
    CHUNK = 1 << 16

    module_function

    # Joins relative paths, dropping each "." and resolving each "..".
    def join(*parts)
      kept = []
      parts.join('/').split('/').each do |name|
        next if name.empty? || name == '.'
        name == '..' && !kept.empty? && kept.last != '..' ? kept.pop : kept << name
      end
      kept.empty? ? '.' : kept.join('/')
    end

    def inside?(path, folder)
      folder == '.' || path == folder || path[0, folder.size + 1] == "#{folder}/"
    end

    # +path+ without the +folder+ that it is inside.
    def below(path, folder)
      folder == '.' ? path : path[folder.size + 1..-1] || '.'
    end

    # Unlike File.expand_path, this takes a leading "~" as part of a name.
    def absolute(path, folder = Dir.pwd)
      File.expand_path(path[0, 1] == '/' ? path : File.join(folder, path))
    end

    def real_folder(path)
      Dir.chdir(path) { Dir.pwd }
    end

    def children(folder)
      (Dir.entries(folder) - %w[. ..]).sort
    end

    def plain_folder?(path)
      File.directory?(path) && !File.symlink?(path)
    end

    def present?(path)
      File.symlink?(path) || File.exist?(path)
    end

    def make_folder(path, mode = 0755)
      return if File.directory?(path)
      make_folder(File.dirname(path), mode)
      Dir.mkdir(path, mode)
    rescue Errno::EEXIST
      raise unless File.directory?(path)
    end

    # Removes a file, a link or a whole folder, even one that a test has made read-only.
    def remove(path)
      if plain_folder?(path)
        File.chmod(0700, path)
        children(path).each { |name| remove(File.join(path, name)) }
        Dir.rmdir(path)
      elsif present?(path)
        File.unlink(path)
      end
    end

    def link(target, path)
      return if File.symlink?(path) && File.readlink(path) == target
      remove(path)
      make_folder(File.dirname(path))
      File.symlink(target, path)
    end

    # Yields +path+ open for writing. 1.8's File.open hides an error in the write of its closing,
    # and with it a full disk.
    def create(path, *how)
      File.open(path, *how) do |file|
        yield file
        file.flush
      end
    rescue Errno::ENOSPC, Errno::EDQUOT, Errno::EFBIG => error
      raise error.class, path
    end

    def write(path, text)
      create(path, 'wb') { |file| file.write(text) }
    end

    # The file is whole or as it was, however the process ends.
    def write_atomically(path, text)
      draft = "#{path}.#{Process.pid}.tmp"
      write(draft, text)
      File.rename(draft, path)
    ensure
      remove(draft)
    end

    def copy(from, to, mode)
      File.open(from, 'rb') do |input|
        create(to, File::WRONLY | File::CREAT | File::EXCL, mode) do |output|
          chunk = ''
          output.write(chunk) while input.read(CHUNK, chunk)
        end
      end
    end

    def same_content?(first, second)
      return false unless File.size(first) == File.size(second)
      File.open(first, 'rb') do |one|
        File.open(second, 'rb') do |other|
          while (chunk = one.read(CHUNK))
            return false unless chunk == other.read(CHUNK)
          end
        end
      end
      true
    end

    def on_path?(program)
      ENV['PATH'].to_s.split(':').any? { |folder| File.executable?(File.join(folder, program)) }
    end
  end
end
