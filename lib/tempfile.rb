# Tempfile: a private file with a fresh name, deleted when the object is collected or at exit.
require 'delegate'
require 'tmpdir'

class Tempfile < DelegateClass(File)
  # A finalizer must not refer to the object that it is for, so what it needs is kept here.
  class Remover
    attr_accessor :file

    def initialize(path)
      @path = path
      @owner = $$
    end

    def call(*)
      return unless $$ == @owner
      @file.close unless @file.closed?
      File.unlink(@path) if File.exist?(@path)
    end
  end

  def self.open(*arguments)
    tempfile = new(*arguments)
    return tempfile unless block_given?
    begin
      yield tempfile
    ensure
      tempfile.close
    end
    nil
  end

  # `basename` is a prefix or [prefix, suffix].
  def initialize(basename, directory = Dir.tmpdir)
    directory = '/tmp' if $SAFE > 0 && directory.tainted?
    attempt = 0
    begin
      @tmpname = File.join(directory, make_tmpname(basename, attempt += 1))
      @tmpfile = File.new(@tmpname, File::RDWR | File::CREAT | File::EXCL, 0600)
    rescue Errno::EEXIST
      attempt < 100 ? retry : raise
    end
    @remover = Remover.new(@tmpname)
    @remover.file = @tmpfile
    ObjectSpace.define_finalizer(self, @remover)
    super(@tmpfile)
  end

  # Nil once the file has been unlinked.
  def path
    @tmpname
  end

  def open
    _close
    @remover.file = @tmpfile = File.new(@tmpname, 'r+')
    __setobj__(@tmpfile)
  end

  def close(unlink_now = false)
    _close
    unlink if unlink_now
    nil
  end

  def close!
    close(true)
  end

  def unlink
    File.unlink(@tmpname) if @tmpname && File.exist?(@tmpname)
    ObjectSpace.undefine_finalizer(self)
    @tmpname = nil
  end
  alias delete unlink

  # As in 1.8, a closed file reports 0.
  def size
    @tmpfile.closed? ? 0 : @tmpfile.flush.stat.size
  end
  alias length size

  protected

  def _close
    @tmpfile.close unless @tmpfile.closed?
  end

  private

  # Libraries override this to choose their own names.
  def make_tmpname(basename, attempt)
    prefix, suffix = basename.is_a?(Array) ? basename : [basename]
    Dir.temporary_name(prefix, "-#{attempt}#{suffix}")
  end
end
