# Templates: text with Ruby between <% and %>.
require 'erb/translator'
require 'erb/util'

class ERB
  attr_reader :src
  attr_accessor :filename

  # The output accumulates in the variable named +output_name+. See Translator for +trim_mode+.
  def initialize(template, safe_level = nil, trim_mode = nil, output_name = '_erbout')
    @safe_level = safe_level
    @filename = nil
    @src = Translator.new(trim_mode, output_name).translate(template)
  end

  def result(scope = TOPLEVEL_BINDING)
    lambda do
      $SAFE = @safe_level if @safe_level
      eval(src, scope, filename || '(erb)', 1)
    end.call
  end

  def run(scope = TOPLEVEL_BINDING)
    print result(scope)
  end

  # +signature+ is the method's name, with any parameters.
  def def_method(owner, signature, file = '(ERB)')
    owner.module_eval("def #{signature}\n#{src}\nend\n", file, 0)
  end

  def def_module(signature = 'erb')
    Module.new.tap { |owner| def_method(owner, signature, filename || '(ERB)') }
  end

  def def_class(parent = Object, signature = 'result')
    Class.new(parent).tap { |owner| def_method(owner, signature, filename || '(ERB)') }
  end

  # A class that extends this can define methods from templates.
  module DefMethod
    # +template+ is an ERB or the name of a file.
    def def_erb_method(signature, template)
      if String === template
        template = ERB.new(File.read(template)).tap { |loaded| loaded.filename = template }
      end
      template.def_method(self, signature, template.filename || '(ERB)')
    end
    module_function :def_erb_method
    public :def_erb_method
  end
end
