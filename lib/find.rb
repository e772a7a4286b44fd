# Find: visits every file under some directories, parents first, without following links.
module Find
  def find(*roots)
    return Find.enum_for(:find, *roots) unless block_given?
    pending = roots.reverse.map { |root| root.to_str.dup }
    while path = pending.pop
      catch(:prune) do
        yield path.dup.taint
        pending.concat(Find.children(path).reverse)
      end
    end
  end

  # Skips the rest of the block, and whatever is under the current path.
  def prune
    throw :prune
  end

  module_function :find, :prune

  def self.children(path) # :nodoc:
    return [] unless File.lstat(path).directory?
    (Dir.entries(path) - %w[. ..]).sort.map { |name| File.join(path, name).untaint }
  rescue Errno::ENOENT, Errno::EACCES
    []
  end
end
