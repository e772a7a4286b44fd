# The methods of Pathname that ask about or change files.
class Pathname
  LINK_LIMIT = 40

  # Methods that pass the path, and then their own arguments, to the namesake in `receiver`.
  def self.forward(receiver, names, conversion = '')
    names.each do |name|
      class_eval(<<-RUBY, __FILE__, __LINE__ + 1)
        def #{name}(*arguments, &block)
          #{conversion}(#{receiver}.#{name}(@path, *arguments, &block))
        end
      RUBY
    end
  end
  private_class_method :forward

  forward IO, %w[read readlines sysopen]
  forward File, %w[atime ctime mtime ftype open rename stat lstat truncate extname]
  forward File, %w[basename dirname expand_path readlink], 'self.class.new'
  forward Dir, %w[mkdir rmdir chdir chroot]
  forward FileTest, %w[
    blockdev? chardev? directory? executable? executable_real? exist? file? grpowned? owned? pipe?
    readable? readable_real? setgid? setuid? size size? socket? sticky? symlink? writable?
    writable_real? zero?
  ]

  %w[chmod lchmod chown lchown utime].each do |name|
    define_method(name) { |*arguments| File.send(name, *(arguments << @path)) }
  end

  class << self
    def glob(*arguments, &block)
      paths = Dir.glob(*arguments).map { |path| new(path) }
      return paths unless block
      paths.each(&block)
      nil
    end

    def pwd
      new(Dir.pwd)
    end
    alias getwd pwd
  end

  def each_line(*arguments, &block)
    IO.foreach(@path, *arguments, &block)
  end

  def fnmatch(pattern, flags = 0)
    File.fnmatch(pattern, @path, flags)
  end
  alias fnmatch? fnmatch

  def split
    [dirname, basename]
  end

  def make_link(existing)
    File.link(existing, @path)
  end

  def make_symlink(existing)
    File.symlink(existing, @path)
  end

  def unlink
    directory? && !symlink? ? Dir.rmdir(@path) : File.unlink(@path)
  end
  alias delete unlink

  def mountpoint?
    own, above = lstat, File.lstat(File.join(@path, '..'))
    own.dev != above.dev || own.ino == above.ino
  rescue Errno::ENOENT, Errno::ENOTDIR
    false
  end

  def realpath
    pending = (absolute? ? names : self.class.pwd.names + names)
    resolved = '/'
    links = 0
    while name = pending.shift
      path = File.expand_path("./#{name}", resolved)
      next resolved = path unless File.lstat(path).symlink?
      raise Errno::ELOOP, @path if (links += 1) > LINK_LIMIT
      target = Pathname.new(File.readlink(path))
      resolved = '/' if target.absolute?
      pending = target.names + pending
    end
    self.class.new(resolved)
  end

  def opendir(&block)
    Dir.open(@path, &block)
  end

  def entries
    Dir.entries(@path).map { |name| self.class.new(name) }
  end

  def each_entry(&block)
    entries.each(&block)
    nil
  end

  def children(with_directory = true)
    (Dir.entries(@path) - %w[. ..]).map do |name|
      self.class.new(with_directory && @path != '.' ? File.join(@path, name) : name)
    end
  end

  def find
    require 'find'
    Find.find(@path) { |path| yield self.class.new(@path == '.' ? path.sub(%r{\A\./}, '') : path) }
  end

  def mkpath
    require 'fileutils'
    FileUtils.mkdir_p(@path)
    nil
  end

  def rmtree
    require 'fileutils'
    FileUtils.rm_r(@path)
    nil
  end
end
