require 'erb'
require 'test/unit'

class ERBTest < Test::Unit::TestCase
  LOOP = "<% 2.times do |n| %>\n<%= n %>\nis <%= n.even? %>\n<% end %>\n"

  def render(template, mode = nil)
    ERB.new(template, nil, mode).result(binding)
  end

  def test_code_values_comments_and_escaped_tags
    assert_equal 'a3 <% b %> "#{c}" %>',
                 render('a<%= 1 + 2 %><%# no %> <%% b %> "#{c}" <%= "%%>" %>')
  end

  def test_trim_modes_choose_which_newlines_go
    assert_equal "\n0\nis true\n\n1\nis false\n\n", render(LOOP)
    assert_equal '0is true1is false', render(LOOP, '>')
    assert_equal "0is true\n1is false\n", render(LOOP, '<>')
    assert_equal render(LOOP, '<>'), render(LOOP, 2)
    assert_equal "a\n1\n", render("  <%- x = 1 -%>\na\n<%= x %>\n", '-')
  end

  def test_lines_of_code
    assert_equal "% 7\n", render("% x = 7\n%% <%= x %>\n", '%')
  end

  def test_errors_have_the_file_and_line_of_the_template
    template = ERB.new("one\n<% x = 1\n %>\n<%= raise 'here' %>")
    template.filename = 'page.erb'
    assert_match(/\Apage.erb:4/, assert_raise(RuntimeError) { template.result }.backtrace.first)
  end

  def test_template_becomes_a_method
    page = ERB.new('<%= name %>!', nil, nil, '@out').def_class(Object, 'greet(name)').new
    assert_equal ['hi!', 'hi!'], [page.greet('hi'), page.instance_variable_get(:@out)]
  end

  def test_escaping
    assert_equal "&lt;a&gt;&amp;&quot;'", ERB::Util.h(%q(<a>&"'))
    assert_equal 'a%20b%2F%C3%A9.-_', ERB::Util.u("a b/\303\251.-_")
  end
end
