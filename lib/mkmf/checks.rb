# The have_ and find_ checks. Each prints its question and records a success for the Makefile.

module Mkmf
  class << self
    # Defines PREFIX_NAME for the C compiler if +found+.
    def define_if(found, prefix, name, value = nil)
      macro = "#{prefix}_#{name.to_s.tr_cpp}"
      $defs << "-D#{macro}#{"=#{value}" if value}" if found
      !!found
    end

    # Links with a library from now on, if it has the function.
    def adopt_library(name, function, headers, &rewrite)
      libraries = append_library($libs, name)
      return false unless try_func(function, libraries, headers, &rewrite)
      $libs = libraries
      true
    end

    def function_or_main(function)
      function.to_s.empty? ? 'main' : function.to_s
    end

    # The command that prints a package's flags: the user's, pkg-config, or the package's own.
    def package_command(package)
      chosen = with_config("#{package}-config")
      return chosen if String === chosen && find_executable0(chosen)
      tool = with_config('pkg-config', 'pkg-config')
      command = "#{tool} #{package}"
      return command if String === tool && find_executable0(tool) && xsystem("#{command} --exists")
      "#{package}-config" if find_executable0("#{package}-config")
    end
  end
end

# The optional arguments are those of later Rubies, which a ported gem may use.
def have_header(header, earlier_headers = nil, options = '', &rewrite)
  source = cpp_include([earlier_headers, header].flatten.compact)
  checking_for(header) { Mkmf.define_if(try_cpp(source, options, &rewrite), 'HAVE', header) }
end

def find_header(header, *folders)
  checking_for(checking_message(header, folders)) do
    next true if try_cpp(cpp_include(header))
    flags = folders.flatten.map { |folder| "-I#{Mkmf.quote(folder)}" }
    flag = flags.find { |candidate| try_cpp(cpp_include(header), candidate) }
    $INCFLAGS += " #{flag}" if flag
    !!flag
  end
end

def have_library(name, function = nil, headers = nil, &rewrite)
  function = Mkmf.function_or_main(function)
  name = with_config("#{name}lib", name)
  checking_for(checking_message("#{function}()", format(LIBARG, name))) do
    Mkmf.adopt_library(name, function, headers, &rewrite)
  end
end

def find_library(name, function, *paths, &rewrite)
  function = Mkmf.function_or_main(function)
  name = with_config("#{name}lib", name)
  folders = paths.flatten.compact.map { |path| path.split(File::PATH_SEPARATOR) }.flatten
  checking_for(checking_message("#{function}()", format(LIBARG, name))) do
    original = $LIBPATH
    found = [nil, *folders].any? do |folder|
      $LIBPATH = [folder].compact | original
      Mkmf.adopt_library(name, function, nil, &rewrite)
    end
    $LIBPATH = original unless found
    found
  end
end

def have_func(name, headers = nil, &rewrite)
  checking_for(checking_message("#{name}()", headers)) do
    Mkmf.define_if(try_func(name, $libs, headers, &rewrite), 'HAVE', name)
  end
end

def have_var(name, headers = nil, &rewrite)
  checking_for(checking_message(name, headers)) do
    Mkmf.define_if(try_var(name, headers, &rewrite), 'HAVE', name)
  end
end

def have_macro(name, headers = nil, options = '', &rewrite)
  checking_for(checking_message(name, headers, options)) do
    macro_defined?(name, cpp_include(headers), options, &rewrite)
  end
end

def have_const(constant, headers = nil, options = '', &rewrite)
  checking_for(checking_message([*constant].compact.join(' '), headers, options)) do
    Mkmf.define_if(try_const(constant, headers, options, &rewrite), 'HAVE_CONST', [*constant].first)
  end
end

def have_struct_member(type, member, headers = nil, &rewrite)
  checking_for(checking_message("#{type}.#{member}", headers)) do
    source = Mkmf.program(headers, "#{type} *value;", "(void)&value->#{member};")
    Mkmf.define_if(try_compile(source, &rewrite), 'HAVE_ST', member)
  end
end

def have_type(type, headers = nil, options = '', &rewrite)
  checking_for(checking_message(type, headers, options)) do
    Mkmf.define_if(try_type(type, headers, options, &rewrite), 'HAVE_TYPE', type)
  end
end

# Returns the first of +headers+ that defines the type.
def find_type(type, options, *headers, &rewrite)
  checking_for(checking_message(type, nil, options)) do
    headers.find { |header| try_type(type, header, options, &rewrite) }
  end
end

def check_sizeof(type, headers = nil, &rewrite)
  size = nil
  checking_for(checking_message("size of #{type}", headers), '%s') do
    size = try_constant("sizeof(#{type})", headers, &rewrite)
    Mkmf.define_if(size, 'SIZEOF', type, size) ? size : 'failed'
  end
  size
end

# The name of the arithmetic type, or pointer to one, behind a typedef or a struct member.
def what_type?(type, member = nil, headers = nil, &rewrite)
  integers = ['char', 'short', 'int', 'long', 'long long']
  names = integers + integers.map { |name| "unsigned #{name}" } + ['float', 'double', 'long double']
  names += names.map { |name| "#{name}*" }
  value = "(*(#{type} *)0)#{".#{member}" if member}"
  tests = names.map { |name| "__builtin_types_compatible_p(__typeof__(#{value}), #{name})" }
  position = (0...names.size).map { |index| "#{tests[index]} ? #{index} : " }.join
  found = nil
  checking_for(checking_message([type, member].compact.join('.'), headers), '%s') do
    found = names[try_constant("#{position}#{names.size}", headers, &rewrite) || names.size]
    found ? "seems #{found}" : 'unknown'
  end
  found
end

def find_executable(name, path = nil)
  checking_for(checking_message(name, path)) { find_executable0(name, path) }
end

# Adopts a package's flags. Returns [compiler flags, linker flags, libraries], or nil.
def pkg_config(package)
  command = Mkmf.package_command(package) or return
  cflags, linking = %w[--cflags --libs].map do |option|
    xpopen("#{command} #{option}") { |output| output.read.chomp }
  end
  libraries, ldflags = Shellwords.split(linking).partition { |word| word =~ /\A-l/n }.
                       map { |words| words.map { |word| Mkmf.literal(word) }.join(' ') }
  $CFLAGS += " #{cflags}"
  $LDFLAGS += " #{ldflags}"
  $libs += " #{libraries}"
  [cflags, ldflags, libraries]
end

# Moves the definitions gathered so far from the command line to a header, which ruby.h includes.
def create_header(header = 'extconf.h')
  message("creating #{header}\n")
  guard = header.upcase.gsub(/[^A-Z0-9_]/n, '_')
  lines = Shellwords.split($defs.join(' ')).map do |flag|
    case flag
    when /\A-D([^=]+)(?:=(.*))?\z/mn then "#define #{$1} #{$2 || 1}\n"
    when /\A-U(.+)\z/n then "#undef #{$1}\n"
    end
  end
  text = "#ifndef #{guard}\n#define #{guard}\n#{lines.join}#endif\n"
  unchanged = File.file?(header) && File.read(header) == text
  Mkmf.write_file(header, text) unless unchanged
  $extconf_h = header
end
