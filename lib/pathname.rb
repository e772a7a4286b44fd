# Pathname: a file name as an immutable value. The methods here work on the spelling alone; those
# that touch the disk are in pathname/file_system.rb.
class Pathname
  SEPARATOR_PAT = /\//
  TO_PATH = :to_str

  def initialize(path)
    @path = path.to_str.dup
    raise ArgumentError, "pathname contains \\0: #{@path.inspect}" if @path.include?("\0")
    taint if @path.tainted?
  rescue NoMethodError
    raise TypeError, "can't convert #{path.class} into String"
  end

  [:freeze, :taint, :untaint].each do |name|
    define_method(name) do
      @path.send(name)
      super()
    end
  end

  def to_s
    @path.dup
  end
  alias to_str to_s

  def inspect
    "#<Pathname:#{@path}>"
  end

  def ==(other)
    other.is_a?(Pathname) && other.to_s == @path
  end
  alias === ==
  alias eql? ==

  def hash
    @path.hash
  end

  # A directory's contents sort directly after it.
  def <=>(other)
    @path.split('/', -1) <=> other.to_s.split('/', -1) if other.is_a?(Pathname)
  end

  def sub(*arguments, &block)
    return self.class.new(@path.sub(*arguments)) unless block
    share_match = eval('lambda { |match| $~ = match }', block.binding)
    self.class.new(@path.sub(*arguments) { |text| share_match.call($~); yield text })
  end

  def absolute?
    @path[0] == ?/
  end

  def relative?
    !absolute?
  end

  def root?
    absolute? && names.empty?
  end

  def each_filename(&block)
    names.each(&block)
    nil
  end

  def descend(&block)
    lineage.each(&block)
    nil
  end

  def ascend(&block)
    lineage.reverse_each(&block)
    nil
  end

  # Drops "." and spare slashes. ".." cancels a name too, unless that name might be a link.
  def cleanpath(consider_symlink = false)
    kept = []
    (names - ['.']).each do |name|
      next if name == '..' && kept.empty? && absolute?
      cancels = name == '..' && !consider_symlink && !kept.empty? && kept.last != '..'
      cancels ? kept.pop : kept << name
    end
    kept << directory_mark if consider_symlink && directory_mark && kept.last && kept.last != '..'
    assemble(absolute? ? '/' : '', kept)
  end

  def +(other)
    other = Pathname.new(other)
    return other if other.absolute?
    base, rest = @path, other.to_s
    while rest =~ %r{\A(\.\.?)(?:/+|\z)}
      step, remainder = $1, $'
      base = without_trailing_dots(base)
      if step == '..' && base !~ %r{\A/+\z}
        break if base.empty? || File.basename(base) == '..'
        base = base.sub(%r{[^/]+/*\z}, '')
      end
      rest = remainder
    end
    base = without_trailing_dots(base).sub(%r{([^/])/+\z}, '\1')
    parts = [base, rest].reject { |part| part.empty? }
    Pathname.new(parts.empty? ? '.' : File.join(parts))
  end

  def join(*others)
    others.inject(self) { |path, other| path + other }
  end

  def parent
    self + '..'
  end

  def relative_path_from(base)
    base = Pathname.new(base)
    unless absolute? == base.absolute?
      prefixes = [self, base].map { |path| (path.absolute? ? '/' : '').inspect }
      raise ArgumentError, "different prefix: #{prefixes[0]} and #{base.cleanpath.to_s.inspect}"
    end
    there, here = [self, base].map { |path| path.cleanpath.names - ['.'] }
    shared = here.zip(there).take_while { |left, right| left == right }.size
    if here.drop(shared).include?('..')
      raise ArgumentError, "base_directory has ..: #{base.cleanpath.to_s.inspect}"
    end
    assemble('', ['..'] * (here.size - shared) + there.drop(shared))
  end

  protected

  def names
    @path.scan(%r{[^/]+})
  end

  private

  def assemble(root, parts)
    path = root + parts.join('/')
    self.class.new(path.empty? ? '.' : path)
  end

  # The last name of "a/" or "a/.", which says that "a" must be a directory; otherwise nil.
  def directory_mark
    return '.' if names.last == '.'
    '' if @path[-1] == ?/
  end

  def without_trailing_dots(path)
    path = path.sub(%r{\./*\z}, '') while File.basename(path) == '.'
    path
  end

  # The path and its ancestors, outermost first.
  def lineage
    prefixes = absolute? ? [@path[%r{\A/+}]] : []
    @path.scan(%r{[^/]+}) { prefixes << @path[0, $~.end(0)] }
    prefixes[prefixes.empty? ? 0 : -1] = @path
    prefixes.map { |prefix| self.class.new(prefix) }
  end
end

module Kernel
  private

  def Pathname(path)
    Pathname.new(path)
  end
end

require 'pathname/file_system'
