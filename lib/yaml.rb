# YAML with Ruby 1.8's interface. libyaml parses; the types and the output are those of Syck,
# 1.8's own engine.
require 'date'
require 'stringio'
require 'yaml/types'
require 'yaml/tags'
require 'yaml/parser'
require 'yaml/emitter'
require 'yaml/core_ext'
require 'yaml/stream'

module YAML
  VERSION = '0.60'

  class << self
    # The first document of a String or an IO, or false if there is none.
    def load(source)
      parser.load(source)
    end

    def load_file(path)
      File.open(path) { |file| load(file) }
    end

    def load_documents(source, &block)
      parser.load_documents(source, &block)
    end
    alias each_document load_documents

    # All the documents as a Stream, or nil if there are none. A block is given each
    # instead, as on the later Rubies that a ported gem is written for.
    def load_stream(source, &block)
      return load_documents(source, &block) if block
      stream = Stream.new
      load_documents(source) { |document| stream.add(document) }
      stream unless stream.documents.empty?
    end

    # These three give nodes in place of objects.
    def parse(source)
      generic_parser.load(source)
    end

    def parse_file(path)
      File.open(path) { |file| parse(file) }
    end

    def parse_documents(source, &block)
      generic_parser.load_documents(source, &block)
    end
    alias each_node parse_documents

    def dump(object, io = nil)
      text = object.to_yaml
      return text unless io
      io.write(text)
      io
    end

    def dump_stream(*objects)
      objects.map { |object| dump(object) }.join
    end

    # The body of a to_yaml method. `identity` is the object or its id, or nil if it needs no
    # anchor. `options` is the Emitter when the object is part of a larger document.
    def quick_emit(identity, options = {}, &block)
      (Emitter === options ? options : Emitter.new(options)).emit(identity, &block)
    end

    def parser
      Parser.new
    end

    def generic_parser
      Parser.new(:Model => :Generic)
    end

    def emitter
      Emitter.new
    end

    def object_maker(klass, variables)
      return Constructor.assign_variables(klass.allocate, variables) if Hash === variables
      raise Error, "Invalid object explicitly tagged !ruby/Object: #{variables.inspect}"
    end

    # The name of the type that a plain scalar has, such as "int".
    def detect_implicit(text)
      Implicit.type_of(text.to_s)
    end

    def try_implicit(text)
      String === text ? Implicit.value_of(text) : text
    end

    # What `value` would load as under a tag.
    def transfer(tag, value)
      Constructor.new.convert(tagurize(tag), value)
    end
  end
end

module Kernel
  private

  def y(*objects)
    puts YAML.dump_stream(*objects)
  end
end
