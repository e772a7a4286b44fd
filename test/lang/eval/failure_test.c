/* Ruby code when memory runs out. */
#include "test/support/failure.h"
#include "test/support/scratch.h"

static void start(void) {
    ruby_init();
    scratch_enter();
}

TestSuite(ruby_failure, .init = start, .fini = scratch_leave);

static VALUE evaluate(VALUE source) {
    return rb_eval_string(RSTRING_PTR(source));
}

static void survives(const char *source, const char *expected) {
    failures_survive(evaluate, rb_str_new2(source), expected);
}

Test(ruby_failure, definitions_survive) {
    survives("c = Class.new { attr_accessor :a; def f(x, y = [x], *z) [@a = y, z] end\n"
             "  define_method(:g) { |*r| f(*r) }; alias h g; private :f }\n"
             "o = c.new; def o.h(*) super + [1] end; o.h(1, 2, 3)",
             "[2, [3], 1]");
    survives("module Kept; @@a = 'a'; def self.method_missing(name, *) [name, @@a] end end\n"
             "Kept.method(:send).to_proc.call(:absent)",
             "[:absent, \"a\"]");
}

Test(ruby_failure, blocks_and_jumps_survive) {
    survives("a, (b, *c) = 1, [2, 3]; f = lambda { |x| eval('d = a + x; [d, c]', binding) }\n"
             "catch(:t) { for i in 1..3 do throw :t, f.call(i) if i == b end }",
             "[3, [3]]");
    survives("begin; nil.absent; rescue NoMethodError => e; [e.name, e.backtrace.empty?]\n"
             "ensure \"#{caller}\" end",
             "[:absent, false]");
    survives("begin; eval('1 +'); rescue SyntaxError; :refused end", ":refused");
}

Test(ruby_failure, text_survives) {
    survives("s = 'a-b c'.gsub(/(\\w)-/) { $1.upcase }.tr('b', 'z').succ.center(6, '*')\n"
             "[s.scan(/\\w+/), '%3s' % :a, [s].pack('m').unpack('m'), s =~ /#{'z'}/]",
             "[[\"Az\", \"d\"], \"  a\", [\"*Az d*\"], 2]");
    survives("Time.utc(2008, 5, 31).strftime('%F') + 1.5.to_s + (2**70).to_s(36)",
             "\"2008-05-311.56x5kxtvuwilukg\"");
}

Test(ruby_failure, collections_survive) {
    survives("a = [3, [1, [2]], 3].flatten.uniq; a << a; a.inspect; a.pop\n"
             "[a.sort_by { |n| -n }, a.group_by { |n| n % 2 }.sort, a.zip(a).transpose - [a]]",
             "[[3, 2, 1], [[0, [2]], [1, [3, 1]]], []]");
    survives("h = Hash.new { |t, k| t[k] = k * 2 }; h['a']; h.merge('b' => 1).invert.rehash[1]",
             "\"b\"");
    survives("Marshal.load(Marshal.dump([Struct.new(:a).new(1).to_a, {1 => /a/}]))",
             "[[1], {1=>/a/}]");
}

Test(ruby_failure, threads_and_enumerators_survive) {
    survives("Thread.new('a') { |a| Thread.current[:b] = a * 2; Thread.pass; [a] }.value",
             "[\"a\"]");
    survives("e = %w[a b].each_with_index; [e.next, e.next]", "[[\"a\", 0], [\"b\", 1]]");
    survives("ObjectSpace.define_finalizer([], proc { 'a' * 9 }); trap('USR1') {}; GC.start",
             "nil");
}

Test(ruby_failure, files_survive) {
    survives("File.open('a', 'w') { |f| f.puts 1, 2 }\n"
             "[File.readlines('a'), File.read('a', 1), File.new('a').stat.size]",
             "[[\"1\\n\", \"2\\n\"], \"1\", 4]");
    survives("[Dir['**/{a,b}'], Dir.entries('.').sort, Dir.open('.') { |d| d.to_a.size }]",
             "[[\"a\"], [\".\", \"..\", \"a\"], 3]");
    survives("r, w = IO.pipe; w.dup.reopen(w).close; w << 'a'; w.close; IO.select([r])\n"
             "r.read.tap { r.close }",
             "\"a\"");
}

Test(ruby_failure, processes_survive) {
    survives("ENV['A'] = 'b'; [`echo $A`, IO.popen('cat', 'r+') { |io| io.close_write; io.read }]",
             "[\"b\\n\", \"\"]");
}

Test(ruby_failure, loading_survives) {
    scratch_write("feature.rb", "def feature; [__FILE__[/f.*/]] end\n");
    survives("$\".clear; require './feature'; load './feature.rb', true; feature",
             "[\"feature.rb\"]");
}
