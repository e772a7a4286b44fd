# `--sanitize address`.

require File.expand_path('helper', File.dirname(__FILE__))

class SanitizerTest < Test::Unit::TestCase
  include CheckHelper

  def test_an_overflow_is_a_finding
    body = 'volatile char *p = ALLOC_N(char, 8); p[8] = 1; xfree((char *)p); return Qtrue;'
    assert_match(%r{^gem/ext/answer\.c:3: error: .*heap-buffer-overflow.*\[address-error\]$},
                 assert_exit(1, sanitize(body, 'assert answer')).out)
  end

  # The pointer is kept inverted, or it would keep the buffer alive. The checker does not follow it
  # into memrchr, so only the poison can show the fault.
  def test_the_buffer_of_a_collected_string_is_poisoned
    body = 'static VALUE hidden; if (hidden) return INT2FIX(!memrchr((char *)~hidden, 1, 40)); ' \
           'hidden = ~(VALUE)RSTRING_PTR(rb_str_new(0, 40)); return Qtrue;'
    finished = sanitize(body, 'assert answer', 'GC.start; assert answer')
    assert_match(/use-after-poison.*\[use-after-free\]$/, finished.out)
  end

  def test_raising_through_c_frames_and_switching_threads_make_no_noise
    body = 'char text[64]; strcpy(text, "no"); rb_raise(rb_eIOError, "%s", text);'
    raising = 'assert_raise(IOError) { answer }'
    finished = sanitize(body, raising, "Thread.new { #{raising} }.join; GC.start")
    assert_equal '0 findings', last_line(assert_exit(0, finished))
  end

  private

  def sanitize(body, *tests)
    write_gem('ext/answer.c' => source(body), 'test/test_answer.rb' => suite_of(*tests))
    check('gem', '--sanitize', 'address')
  end
end
