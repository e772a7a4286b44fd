# Silent trials of small C programs. A block, where one is taken, may rewrite the program's text.

module Mkmf
  NO_ROOM = /No space left on device|Disk quota exceeded|File size limit exceeded|File too large/n

  class << self
    # A whole program: the headers, +declarations+, and +body+ as its main function.
    def program(headers, declarations, body = '')
      "#{COMMON_HEADERS}\n#{cpp_include(headers)}\n#{declarations}\n" \
        "int main(void) { #{body} return 0; }\n"
    end

    # Without this, every check would answer "no" on a machine that has no compiler.
    def require_compiler
      @compiler_found ||= begin
        compiler = Shellwords.split(expand('$(CC)')).find { |word| !word.include?('=') }
        find_executable0(compiler) or abort "The C compiler #{compiler} is not installed."
      end
    end

    # A compiler that could not write has not answered "no", and a build that took it so would
    # silently lack a feature.
    def run_compiler(command)
      succeeded = nil
      output = Logging.during { succeeded = xsystem(command) }
      abort "The compiler could not write its files: #{$&}" if !succeeded && output =~ NO_ROOM
      succeeded
    end

    def tidily
      yield
    ensure
      remove_test_program
    end
  end
end

def cpp_include(headers)
  [headers].flatten.compact.map { |header| "#include <#{header}>\n" }.join
end

def create_tmpsrc(source)
  source = yield(source) if block_given?
  source += "\n" unless source[-1, 1] == "\n"
  Mkmf.write_file(CONFTEST_C, source)
  source
end

def try_do(source, command, &rewrite)
  Mkmf.require_compiler
  log_src(create_tmpsrc(source, &rewrite))
  Mkmf.run_compiler(command)
end

# Leaves the program in place, for the caller to run.
def try_link0(source, options = '', &rewrite)
  try_do(source, link_command('', options), &rewrite)
end

def try_link(source, options = '', &rewrite)
  Mkmf.tidily { try_link0(source, options, &rewrite) }
end

def try_compile(source, options = '', &rewrite)
  Mkmf.tidily { try_do(source, cc_command(options), &rewrite) }
end

def try_cpp(source, options = '', &rewrite)
  Mkmf.tidily { try_do(source, cpp_command(CPPOUTFILE, options), &rewrite) }
end

def try_run(source, options = '', &rewrite)
  Mkmf.tidily { try_link0(source, options, &rewrite) ? xsystem('./conftest') : nil }
end

# Whether a line of the preprocessed source matches +pattern+.
def egrep_cpp(pattern, source, options = '', &rewrite)
  Mkmf.tidily do
    log_src(create_tmpsrc(source, &rewrite))
    pattern = Regexp.new(pattern)
    xpopen(cpp_command('', options)) { |output| output.readlines.any? { |line| pattern =~ line } }
  end
end

def macro_defined?(macro, source, options = '', &rewrite)
  try_compile("#{source}\n#ifndef #{macro}\n#error not defined\n#endif\n", options, &rewrite)
end

# A function counts whether or not the headers declare it.
def try_func(name, libraries, headers = nil, &rewrite)
  declared = Mkmf.program(headers, 'void (*volatile address)();', "address = (void (*)())#{name};")
  undeclared = Mkmf.program(headers, "#ifndef #{name}\nchar #{name}();\n#endif", "#{name}();")
  ((headers || name == 'main') && try_link(declared, libraries, &rewrite)) ||
    try_link(undeclared, libraries, &rewrite)
end

def try_var(name, headers = nil, &rewrite)
  try_compile(Mkmf.program(headers, 'const volatile void *address;', "address = &#{name};"),
              &rewrite)
end

def try_type(type, headers = nil, options = '', &rewrite)
  try_compile(Mkmf.program(headers, "typedef #{type} probed; int size = sizeof(probed);"),
              options, &rewrite)
end

# +constant+ is a name, or a name and its type.
def try_const(constant, headers = nil, options = '', &rewrite)
  name, type = *constant
  declaration = "typedef #{type || 'int'} probed; probed value = #{'(int)' unless type}#{name};"
  try_compile(Mkmf.program(headers, declaration), options, &rewrite)
end

def try_static_assert(condition, headers = nil, options = '', &rewrite)
  try_compile(Mkmf.program(headers, "int holds[(#{condition}) ? 1 : -1];"), options, &rewrite)
end

# The value of an integer expression, or nil.
def try_constant(expression, headers = nil, options = '', &rewrite)
  source = Mkmf.program(headers, '#include <stdio.h>', %[printf("%ld", (long)(#{expression}));])
  Mkmf.tidily do
    xpopen('./conftest') { |output| Integer(output.read) } if try_link0(source, options, &rewrite)
  end
end

def scalar_type?(type, member = nil, headers = nil, &rewrite)
  value = ['value', member].compact.join('.')
  try_compile(Mkmf.program(headers, "#{type} value;", "(void)(1 - #{value});"), &rewrite)
end

def scalar_ptr_type?(type, member = nil, headers = nil, &rewrite)
  value = ['value', member].compact.join('.')
  try_compile(Mkmf.program(headers, "#{type} value;", "(void)(1 - *#{value});"), &rewrite)
end

def find_executable0(name, path = nil)
  folders = (path || ENV['PATH'] || '/usr/local/bin:/usr/bin:/bin').split(File::PATH_SEPARATOR)
  candidates = name.include?('/') ? [name] : folders.map { |folder| File.join(folder, name) }
  candidates.find { |file| File.file?(file) && File.executable?(file) }
end
