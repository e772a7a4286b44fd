require 'port/c/source_file'
require 'port/reader'

module Rbshim
  module Port
    # The C files of one extension, with what libclang knows about them attached to their tokens.
    class Extension
      # A file with none of this has nothing to port, and is not worth cutting into tokens.
      OF_INTEREST = /\b(VALUE|rb_\w|ruby|R[A-Z]{4,}\s*\(|inline|OpenFile)|
                     include\s*["<](st|re|util|intern|node|env|version)\.h|
                     ^(\w[\w \t*]*[ \t*])?\w+[ \t]*\([\w\s,]*\)\s*[\w{\/]/nx

      Prototype = Struct.new(:result, :parameters)
      Diagnostic = Struct.new(:token, :option, :message)

      # +prototypes+ are those of the libraries' functions. +commons+ are the global variables that
      # several files define.
      attr_reader :folder, :files, :prototypes, :diagnostics, :commons

      # The paths in +facts+ are relative to the gem. The block gives a path's SourceFile, or nil.
      def initialize(folder, paths, facts)
        @folder = folder
        paths |= facts.select { |fact| fact.first == 'include' }.map { |fact| fact[1] }
        @header_names = paths.map { |path| File.basename(path) }
        @files = paths.sort.map { |path| yield path }.compact
        @files.each { |file| file.neighbours |= @files }
        @prototypes, @typedefs, @first_members, @definers = {}, {}, {}, Hash.new(0)
        @diagnostics, @tokens = [], {}
        facts.each { |kind, *fields| send("take_#{kind}", *fields) }
        @commons = @definers.keys.select { |name| @definers[name] > 1 }.sort
      end

      def name
        entries = files.map { |file| file.functions }.flatten.map { |function| function.name.text }
        entry = entries.grep(/\AInit_./).sort.min_by { |word| word.size }
        entry ? entry.sub('Init_', '').downcase : 'extension'
      end

      # Whether the gem has a header of this name, or its build makes one.
      def own_header?(name)
        @header_names.include?(name)
      end

      # The definition that +token+ names, or nil.
      def function_named(token)
        token.file.function(token.text) ||
          files.map { |file| file.function(token.text) }.compact.
            find { |function| !function.static? || function.file.header? }
      end

      # +type+ with the gem's typedefs resolved.
      def canonical(type)
        resolved = type.sub(/\A\w+(?= |\z)/) { |word| @typedefs.fetch(word, word) }
        resolved.gsub(/\bconst /, '').sub(/ +\*/, ' *')
      end

      def typedefs_of(type)
        @typedefs.keys.select { |name| @typedefs[name] == type }.sort
      end

      # What the gem usually calls a canonical +type+.
      def short_name(type)
        typedefs_of(type).min_by { |name| name.size } || type.sub(/\A(struct|union) /, '')
      end

      def first_member(type)
        @first_members[type]
      end

      private

      def token_at(path, offset)
        @tokens[path] ||= begin
          table = {}
          file = files.find { |candidate| candidate.path == path }
          file.each_token { |token| table[token.offset] = token } if file
          table
        end
        @tokens[path][offset.to_i]
      end

      def attach(kind, path, offset, value)
        token = token_at(path, offset) or return
        token.facts ||= {}
        token.facts[kind] = token.fact(kind) | [value]
      end

      def take_include(_path)
      end

      def take_member(path, offset, record)
        attach(:member, path, offset, record)
      end

      def take_function(path, offset, *types)
        attach(:function, path, offset, types)
      end

      def take_argument(path, offset, callee, index, type, last)
        attach(:type, path, offset, type)
        attach(:argument, path, offset, [callee, index.to_i, last.empty? ? nil : last.to_i])
      end

      def take_cast(path, offset, type)
        attach(:cast, path, offset, type)
      end

      def take_prototype(name, result, *parameters)
        @prototypes[name] ||= Prototype.new(result, parameters.each_slice(2).to_a)
      end

      def take_typedef(name, type)
        @typedefs[name] = type
      end

      def take_first(type, member)
        @first_members[type] = member
      end

      def take_common(name)
        @definers[name] += 1
      end

      def take_diagnostic(path, offset, _line, _severity, option, message, *_use)
        token = token_at(path, offset)
        @diagnostics << Diagnostic.new(token, option, message) if token
      end
    end
  end
end
