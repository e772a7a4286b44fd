# FileUtils: the shell's file commands, as methods.
require 'etc'
require 'fileutils/operations'

module FileUtils
  # The options of each command, by name. Rake reads this table.
  OPT_TABLE = {}

  # Declares methods as commands. Each takes a last Hash of options, which is checked. All accept
  # :verbose, to print the equivalent shell command, and all but `cd` accept :noop.
  def self.command(names, *options)
    names.each do |name|
      alias_method name, names.first unless name == names.first
      OPT_TABLE[name.to_s] = options + (names.first == :cd ? [:verbose] : [:noop, :verbose])
    end
  end
  private_class_method :command

  def cd(directory, options = {}, &block)
    fu_proceed?('cd', options, 'cd', directory)
    result = Dir.chdir(directory.to_str, &block)
    fu_proceed?('cd', options, 'cd -') if block
    result
  end
  command [:cd, :chdir]

  def mkdir(list, options = {})
    list = fu_list(list)
    return unless fu_proceed?('mkdir', options, 'mkdir', fu_mode_flag(options), list)
    list.each { |path| Operations.make_directory(path, options[:mode]) }
  end
  command [:mkdir], :mode

  def mkdir_p(list, options = {})
    list = fu_list(list)
    if fu_proceed?('mkdir_p', options, 'mkdir -p', fu_mode_flag(options), list)
      list.each { |path| Operations.make_directories(path, options[:mode]) }
    end
    list.size > 1 ? list : list.first
  end
  command [:mkdir_p, :mkpath, :makedirs], :mode

  def rmdir(list, options = {})
    list = fu_list(list)
    list.each { |path| Dir.rmdir(path) } if fu_proceed?('rmdir', options, 'rmdir', list)
  end
  command [:rmdir]

  def ln(source, target, options = {})
    return unless fu_proceed?('ln', options, 'ln', options[:force] && '-f', source, target)
    Operations.link(:link, source, target, options[:force])
  end
  command [:ln, :link], :force

  def ln_s(source, target, options = {})
    return unless fu_proceed?('ln_s', options, options[:force] ? 'ln -sf' : 'ln -s', source, target)
    Operations.link(:symlink, source, target, options[:force])
  end
  command [:ln_s, :symlink], :force

  def ln_sf(source, target, options = {})
    ln_s(source, target, fu_checked('ln_sf', options).merge(:force => true))
  end
  command [:ln_sf]

  def cp(source, target, options = {})
    return unless fu_proceed?('cp', options, 'cp', options[:preserve] && '-p', source, target)
    Operations.each_distinct_pair(source, target) do |from, to|
      Operations.copy_file(from, to, options[:preserve])
    end
  end
  command [:cp, :copy], :preserve

  def cp_r(source, target, options = {})
    flags = [options[:preserve] ? '-rp' : '-r',
             options[:remove_destination] && '--remove-destination']
    return unless fu_proceed?('cp_r', options, 'cp', flags, source, target)
    Operations.each_distinct_pair(source, target) do |from, to|
      copy_entry(from, to, options[:preserve], options[:dereference_root] != false,
                 options[:remove_destination])
    end
  end
  command [:cp_r], :preserve, :dereference_root, :remove_destination

  def mv(source, target, options = {})
    return unless fu_proceed?('mv', options, 'mv', options[:force] && '-f', source, target)
    Operations.each_distinct_pair(source, target) do |from, to|
      Operations.attempt(options[:force]) { Operations.move(from, to) }
    end
  end
  command [:mv, :move], :force, :secure

  def install(source, target, options = {})
    flags = [options[:preserve] && '-p', options[:mode] && format('-m 0%o', options[:mode])]
    return unless fu_proceed?('install', options, 'install -c', flags, source, target)
    Operations.each_distinct_pair(source, target) do |from, to|
      Operations.install(from, to, options[:mode], options[:preserve])
    end
  end
  command [:install], :mode, :preserve

  def rm(list, options = {})
    list = fu_list(list)
    return unless fu_proceed?('rm', options, 'rm', options[:force] && '-f', list)
    list.each { |path| remove_file(path, options[:force]) }
  end
  command [:rm, :remove], :force

  def rm_f(list, options = {})
    rm(list, fu_checked('rm_f', options).merge(:force => true))
  end
  command [:rm_f, :safe_unlink]

  def rm_r(list, options = {})
    list = fu_list(list)
    return unless fu_proceed?('rm_r', options, options[:force] ? 'rm -rf' : 'rm -r', list)
    list.each { |path| Operations.remove_tree(path, options[:force], options[:secure]) }
  end
  command [:rm_r], :force, :secure

  def rm_rf(list, options = {})
    rm_r(list, fu_checked('rm_rf', options).merge(:force => true))
  end
  command [:rm_rf, :rmtree], :secure

  def chmod(mode, list, options = {})
    list = fu_list(list)
    return unless fu_proceed?('chmod', options, format('chmod %o', mode), list)
    list.each { |path| File.chmod(mode, path) }
  end
  command [:chmod]

  def chmod_R(mode, list, options = {})
    list = fu_list(list)
    flags = options[:force] ? '-Rf' : '-R'
    return unless fu_proceed?('chmod_R', options, 'chmod', flags, format('%o', mode), list)
    Operations.change_trees(list, options[:force]) do |path|
      File.chmod(mode, path) unless File.symlink?(path)
    end
  end
  command [:chmod_R], :force

  def chown(user, group, list, options = {})
    list = fu_list(list)
    return unless fu_proceed?('chown', options, 'chown', [user, group].compact.join(':'), list)
    ids = Operations.owner_ids(user, group)
    list.each { |path| File.lchown(ids[0], ids[1], path) }
  end
  command [:chown]

  def chown_R(user, group, list, options = {})
    list = fu_list(list)
    words = [options[:force] ? '-Rf' : '-R', [user, group].compact.join(':')]
    return unless fu_proceed?('chown_R', options, 'chown', words, list)
    ids = Operations.owner_ids(user, group)
    Operations.change_trees(list, options[:force]) { |path| File.lchown(ids[0], ids[1], path) }
  end
  command [:chown_R], :force

  def touch(list, options = {})
    list = fu_list(list)
    time = options[:mtime]
    flags = [options[:nocreate] && '-c', time && time.strftime('-t %Y%m%d%H%M.%S')]
    return unless fu_proceed?('touch', options, 'touch', flags, list)
    list.each do |path|
      File.open(path, 'a') {} unless options[:nocreate] || File.exist?(path)
      File.utime(time, time, path)
    end
  end
  command [:touch], :mtime, :nocreate

  # The rest take no options, and always act.

  def pwd
    Dir.pwd
  end
  alias getwd pwd

  def uptodate?(target, sources, options = nil)
    raise ArgumentError, 'uptodate? does not accept any option' if options
    return false unless File.exist?(target)
    sources.all? { |source| !File.exist?(source) || File.mtime(source) < File.mtime(target) }
  end

  def compare_file(first, second)
    Operations.same_contents?(first, second)
  end
  alias identical? compare_file
  alias cmp compare_file

  def compare_stream(first, second)
    Operations.same_stream?(first, second)
  end

  def copy_file(source, target, preserve = false, dereference = true)
    Operations.copy_file(source.to_str, target.to_str, preserve)
  end

  def copy_stream(source, target)
    Operations.copy_stream(source, target)
  end

  def copy_entry(source, target, preserve = false, dereference_root = false, replace = false)
    Operations.copy_tree(source.to_str, target.to_str, preserve, dereference_root, replace)
  end

  def remove_file(path, force = false)
    Operations.attempt(force) { File.unlink(path) }
  end

  def remove_entry(path, force = false)
    Operations.remove_tree(path.to_str, force, false)
  end
  alias remove_dir remove_entry

  def remove_entry_secure(path, force = false)
    Operations.remove_tree(path.to_str, force, true)
  end

  private

  def fu_list(list)
    [list].flatten.map { |path| path.to_str }
  end

  def fu_mode_flag(options)
    options[:mode] && format('-m %03o', options[:mode])
  end

  def fu_checked(name, options)
    unknown = options.keys - OPT_TABLE[name]
    raise ArgumentError, "no such option: #{unknown.join(' ')}" unless unknown.empty?
    options
  end

  # Checks the options and prints the command if asked to. False under :noop.
  def fu_proceed?(name, options, *words)
    fu_checked(name, options)
    fu_output_message(words.flatten.select { |word| word }.join(' ')) if options[:verbose]
    !options[:noop]
  end

  def fu_output_message(message)
    @fileutils_output ||= nil
    @fileutils_label ||= ''
    (@fileutils_output || $stderr).puts(@fileutils_label + message)
  end

  extend self

  class << self
    def commands
      OPT_TABLE.keys
    end

    def options
      OPT_TABLE.values.flatten.uniq.map { |option| option.to_s }
    end

    def options_of(name)
      OPT_TABLE[name.to_s].map { |option| option.to_s }
    end

    def have_option?(name, option)
      OPT_TABLE.fetch(name.to_s) { raise ArgumentError, "no such method: #{name}" }.include?(option)
    end

    def collect_method(option)
      commands.select { |name| have_option?(name, option) }
    end

    private

    # Fills in a module whose commands are always given `forced` options.
    def variant(name, forced)
      variant = const_set(name, Module.new)
      variant.send(:include, self)
      commands.each do |command|
        options = forced.reject { |option, _| !have_option?(command, option) }
        variant.module_eval(<<-RUBY, __FILE__, __LINE__ + 1)
          def #{command}(*arguments, &block)
            given = arguments.last.is_a?(Hash) ? arguments.pop : {}
            super(*(arguments << given.merge(#{options.inspect})), &block)
          end
        RUBY
      end
      variant.extend(variant)
    end
  end

  variant :Verbose, :verbose => true
  variant :NoWrite, :noop => true
  variant :DryRun, :noop => true, :verbose => true

  # As in 1.8, a class that includes FileUtils gains only private methods.
  METHODS = public_instance_methods(false)
  [self, Verbose, NoWrite, DryRun].each do |commands|
    commands.send(:private, *commands.public_instance_methods(false))
    commands.public_class_method(*METHODS)
  end
end
