# The options of extconf.rb: --with-NAME, --enable-NAME and their kin.

module Mkmf
  # Maps each option's name to its value, or to true. An underscore in a name is a hyphen.
  def self.parse_arguments(words)
    words.inject({}) do |table, word|
      name, value = word.split('=', 2)
      name = "--#{name.downcase}" if value && name =~ /\A[a-z]/n
      name ? table.update(name.tr('_', '-') => value || true) : table
    end
  end

  # The folders of a colon-separated option, or nil if it has none.
  def self.folder_list(value)
    folders = String === value ? value.split(File::PATH_SEPARATOR) : Array(value).grep(String)
    folders.empty? ? nil : folders
  end

  # Flags such as CFLAGS can be given as --with-cflags=... or as CFLAGS=...
  def self.chosen_flags(name, default)
    with_config(name.downcase) { arg_config(name, default) }.dup
  end

  def self.add_include_folder(folder)
    flag = "-I#{quote(folder)}"
    $CPPFLAGS = "#{flag} #{$CPPFLAGS}" unless " #{$CPPFLAGS} ".include?(" #{flag} ")
  end
end

def arg_config(name, *default)
  $arg_config << [name, *default]
  $configure_args.fetch(name.tr('_', '-')) do
    block_given? ? yield(name, *default) : default.first
  end
end

def with_config(name, *default)
  name = name.sub(/\A--with[-_]/n, '')
  value = arg_config("--with-#{name}") do
    next false if arg_config("--without-#{name}")
    block_given? ? yield(name, *default) : default.first
  end
  { 'yes' => true, 'no' => false }.fetch(value, value)
end

def enable_config(name, *default)
  return true if arg_config("--enable-#{name}")
  return false if arg_config("--disable-#{name}")
  block_given? ? yield(name, *default) : default.first
end

# Adds the folders given by --with-NAME-dir, --with-NAME-include and --with-NAME-lib. One default
# is a prefix; two are the folders themselves. Returns [include folders, library folders].
def dir_config(name, default_include = nil, default_lib = nil)
  prefixes = Mkmf.folder_list(with_config("#{name}-dir", default_lib ? nil : default_include))
  includes, libraries = [['include', default_include], ['lib', default_lib]].map do |kind, default|
    Mkmf.folder_list(with_config("#{name}-#{kind}")) ||
      (prefixes ? prefixes.map { |prefix| "#{prefix}/#{kind}" } : Mkmf.folder_list(default))
  end
  includes.reverse_each { |folder| Mkmf.add_include_folder(folder) } if includes
  $LIBPATH = libraries | $LIBPATH if libraries
  [includes, libraries].map { |folders| folders && folders.join(File::PATH_SEPARATOR) }
end

def config_string(name, config = CONFIG)
  value = config[name]
  return if value.nil? || value.empty?
  block_given? ? yield(value) : value
end
