# The file commands that came before FileUtils, as methods of File. A last argument of true makes
# a command describe itself on $stderr.
require 'fileutils/operations'

class << File
  def catname(source, target)
    directory?(target) ? join(target, basename(source)) : target
  end

  def syscopy(source, target)
    target = catname(source, target)
    FileUtils::Operations.copy_file(source, target, false)
    FileUtils::Operations.attempt(true) { chmod(stat(source).mode, target) }
    true
  end

  def copy(source, target, verbose = false)
    $stderr.puts "#{source} -> #{catname(source, target)}" if verbose
    syscopy(source, target)
  end
  alias cp copy

  def move(source, target, verbose = false)
    target = catname(source, target)
    $stderr.puts "#{source} -> #{target}" if verbose
    FileUtils::Operations.move(source, target)
  end
  alias mv move

  def compare(first, second, verbose = false)
    $stderr.puts "#{first} <=> #{second}" if verbose
    FileUtils::Operations.same_contents?(first, second)
  rescue SystemCallError
    false
  end
  alias cmp compare

  def install(source, target, mode = nil, verbose = false)
    target = catname(source, target)
    return if compare(source, target)
    safe_unlink(target)
    copy(source, target, verbose)
    chmod(mode, target, verbose) if mode
  end

  def safe_unlink(*paths)
    verbose = take_verbose_flag(paths)
    paths.each do |path|
      FileUtils::Operations.attempt(true) do
        unlink(path)
        $stderr.puts "removing #{path}" if verbose
      end
    end
  end
  alias rm_f safe_unlink

  def makedirs(*paths)
    verbose = take_verbose_flag(paths)
    paths.each do |path|
      next if directory?(path)
      makedirs(dirname(path), verbose) unless exist?(dirname(path))
      $stderr.puts "mkdir #{path}" if verbose
      Dir.mkdir(path, 0755) unless directory?(path)
    end
  end
  alias mkpath makedirs

  alias o_chmod chmod
  remove_method :chmod

  def chmod(mode, *paths)
    $stderr.puts format('chmod %04o %s', mode, paths.join(' ')) if take_verbose_flag(paths)
    o_chmod(mode, *paths)
  end

  private

  def take_verbose_flag(arguments)
    arguments.pop unless arguments.last.respond_to?(:to_str)
  end
end
