require 'test/unit/util/backtracefilter'

module Test
  module Unit
    module Assertions
      # The text of a failure: the author's remark, then a template whose question marks stand for
      # values. Nothing is inspected until the text is needed, since most assertions hold.
      class AssertionMessage
        include Util::BacktraceFilter

        # Shows its value with to_s, not inspect.
        class Literal
          def initialize(value)
            @value = value
          end

          def inspect
            @value.to_s
          end
        end

        PLACEHOLDER = /\\\?|\?/n

        class << self
          attr_accessor :use_pp

          def literal(value)
            Literal.new(value)
          end
        end
        self.use_pp = true

        def initialize(head, template, parameters)
          @head = head
          @template = template.to_s
          @parameters = parameters
        end

        def to_s
          [add_period(@head.to_s), filled_template].reject { |part| part.empty? }.join("\n")
        end

        def convert(object)
          return describe_exception(object) if Exception === object
          pretty? ? PP.pp(object, '').chomp : object.inspect
        end

        def add_period(text)
          text.empty? || text[-1, 1] == '.' ? text : "#{text}."
        end

        private

        def filled_template
          unless @template.scan(PLACEHOLDER).grep('?').size == @parameters.size
            raise 'The number of parameters does not match the number of substitutions.'
          end
          values = @parameters.map { |parameter| convert(parameter) }
          @template.gsub(PLACEHOLDER) { |mark| mark == '?' ? values.shift : '?' }
        end

        def describe_exception(exception)
          ["Class: <#{convert(exception.class)}>", "Message: <#{convert(exception.message)}>",
           '---Backtrace---', filter_backtrace(exception.backtrace), '---------------'].join("\n")
        end

        def pretty?
          return false unless AssertionMessage.use_pp
          require 'pp' unless defined?(::PP)
          true
        rescue LoadError
          AssertionMessage.use_pp = false
        end
      end
    end
  end
end
