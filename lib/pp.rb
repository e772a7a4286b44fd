# pp: inspect, broken into lines. A class takes part by defining pretty_print(printer), and
# pretty_print_cycle(printer) for when an object is met inside itself.
require 'prettyprint'

class PP < PrettyPrint
  class << self
    # When true, any object that was printed before is abbreviated as a cycle is.
    attr_accessor :sharing_detection

    def pp(object, output = $>, width = 79)
      PP.new(output, width).print_whole(object)
      output << "\n"
    end

    def singleline_pp(object, output = $>)
      SingleLine.new(output).print_whole(object)
      output
    end

    # Calls a module's own version of a method, whatever the object has made of it.
    def mcall(object, owner, name, *arguments, &block)
      owner.instance_method(name).bind(object).call(*arguments, &block)
    end
  end
  self.sharing_detection = false

  # What a pretty_print method may call, beyond PrettyPrint's own.
  module PPMethods
    # The thread's Array of the ids of the objects that are being printed.
    InspectKey = :__inspect_key__

    def print_whole(object)
      guard_inspect_key { pp(object) }
      flush
    end

    def guard_inspect_key
      outer = Thread.current[InspectKey] || []
      Thread.current[InspectKey] = []
      yield
    ensure
      Thread.current[InspectKey] = outer
    end

    def pp(object)
      entered = (Thread.current[InspectKey] ||= [])
      return group { object.pretty_print_cycle(self) } if entered.include?(object.__id__)
      entered << object.__id__
      begin
        group { object.pretty_print(self) }
      ensure
        entered.pop unless PP.sharing_detection
      end
    end

    def comma_breakable
      text ','
      breakable
    end

    # Yields each element, with a call of `separator` (or a comma) between them.
    def seplist(list, separator = nil, iterator = :each)
      count = 0
      list.__send__(iterator) do |*element|
        (separator ? separator.call : comma_breakable) if (count += 1) > 1
        yield(*element)
      end
    end

    def object_group(object, &block)
      group(1, "#<#{object.class.name}", '>', &block)
    end

    def object_address_group(object, &block)
      address = PP.mcall(object, Kernel, :to_s)[/0x[0-9a-f]+(?=>\z)/]
      group(1, "#<#{object.class}:#{address}", '>', &block)
    end

    def pp_object(object)
      object_address_group(object) do
        pp_fields(object.pretty_print_instance_variables) do |name|
          object.instance_eval(name.to_s)
        end
      end
    end

    # " name=value, name=value", with the values that the block gives.
    def pp_fields(names)
      seplist(names, lambda { text ',' }) do |name|
        breakable
        text "#{name}="
        pp_hanging(yield(name))
      end
    end

    def pp_hash(hash)
      group(1, '{', '}') do
        seplist(hash, nil, :each_pair) do |key, value|
          group do
            pp key
            text '=>'
            pp_hanging value
          end
        end
      end
    end

    private

    # A value that goes on the next line if it does not fit after its label.
    def pp_hanging(value)
      group(1) do
        breakable ''
        pp value
      end
    end
  end
  include PPMethods

  class SingleLine < PrettyPrint::SingleLine
    include PPMethods
  end

  # The defaults for every object.
  module ObjectMixin
    def pretty_print(printer)
      inherited = lambda { |name| PP.mcall(self, Kernel, :method, name).owner == Kernel }
      if !inherited[:inspect]
        printer.text inspect
      elsif !inherited[:to_s] && instance_variables.empty?
        printer.text to_s
      else
        printer.pp_object self
      end
    end

    def pretty_print_cycle(printer)
      printer.object_address_group(self) do
        printer.breakable
        printer.text '...'
      end
    end

    def pretty_print_instance_variables
      instance_variables.sort
    end

    # For `alias inspect pretty_print_inspect` in a class that defines pretty_print.
    def pretty_print_inspect
      if PP.mcall(self, Kernel, :method, :pretty_print).owner == ObjectMixin
        raise "pretty_print is not overridden for #{self.class}"
      end
      PP.singleline_pp(self, '')
    end
  end
end

class Object
  include PP::ObjectMixin
end

module Kernel
  def pretty_inspect
    PP.pp(self, '')
  end

  def pp(*objects)
    objects.each { |object| PP.pp(object) }
    nil
  end
  module_function :pp
end

require 'pp/builtins'
