# How pp lays out the built-in classes.

# These contain no other object, so they are the same however often they are met.
[Numeric, Symbol, TrueClass, FalseClass, NilClass, Module].each do |atom|
  atom.class_eval do
    def pretty_print(printer)
      printer.text inspect
    end
    alias_method :pretty_print_cycle, :pretty_print
  end
end

# A collection that is met inside itself shows only its brackets.
{ Array => %w([ ]), Hash => %w[{ }] }.each do |collection, brackets|
  collection.class_eval do
    define_method(:pretty_print_cycle) { |printer| printer.text brackets.join(empty? ? '' : '...') }
  end
end

class Array
  def pretty_print(printer)
    printer.group(1, '[', ']') { printer.seplist(self) { |element| printer.pp element } }
  end
end

class Hash
  def pretty_print(printer)
    printer.pp_hash self
  end
end

def ENV.pretty_print(printer)
  printer.pp_hash self
end

class Struct
  def pretty_print(printer)
    printer.group(1, "#<struct #{PP.mcall(self, Kernel, :class).name}", '>') do
      printer.pp_fields(PP.mcall(self, Struct, :members)) { |member| self[member] }
    end
  end

  def pretty_print_cycle(printer)
    printer.text "#<struct #{PP.mcall(self, Kernel, :class).name}:...>"
  end
end

class Range
  def pretty_print(printer)
    dots = lambda do
      printer.breakable ''
      printer.text '.' * (exclude_end? ? 3 : 2)
      printer.breakable ''
    end
    printer.seplist([first, last], dots) { |bound| printer.pp bound }
  end
end

class MatchData
  def pretty_print(printer)
    printer.object_group(self) do
      to_a.each do |capture|
        printer.breakable
        printer.pp capture
      end
    end
  end
end

class File::Stat
  def pretty_print(printer)
    printer.object_group(self) do
      printer.breakable
      printer.seplist(described_fields) do |field|
        name, value, remark = field
        printer.group do
          printer.text "#{name}=#{value}"
          printer.breakable if remark
          printer.text "(#{remark})" if remark
        end
      end
    end
  end

  private

  # Rows of a name, a value and perhaps a remark.
  def described_fields
    require 'etc'
    [[:dev, '0x%x' % dev], [:ino, ino], [:mode, '0%o' % mode, "#{ftype} #{permission_letters}"],
     [:nlink, nlink], [:uid, uid, account_name(:getpwuid, uid)],
     [:gid, gid, account_name(:getgrgid, gid)],
     [:rdev, '0x%x' % rdev, "#{rdev_major.to_i}, #{rdev_minor.to_i}"],
     [:size, size], [:blksize, blksize], [:blocks, blocks]] +
      [:atime, :mtime, :ctime].map { |name| [name, send(name).inspect, send(name).to_i] }
  end

  def account_name(lookup, id)
    Etc.send(lookup, id).name
  rescue ArgumentError
    nil
  end

  # As `ls -l` shows them.
  def permission_letters
    [[6, setuid?, 'Ss'], [3, setgid?, 'Ss'], [0, sticky?, 'Tt']].map do |shift, special, letters|
      bits = mode >> shift
      '-r'[bits[2], 1] + '-w'[bits[1], 1] + (special ? letters : '-x')[bits[0], 1]
    end.join
  end
end
