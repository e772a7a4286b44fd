# Splits and quotes text as the Bourne shell does.
module Shellwords
  QUOTED = /\\.|'[^']*'|"(?:\\.|[^"\\])*"/mn
  WORD = /(?:#{QUOTED}|\S)+/n

  # One word without its quotes and backslashes.
  def self.unquote(word, line) # :nodoc:
    word.gsub(/#{QUOTED}|['"]/no) do |piece|
      kind = { "'" => 'single', '"' => 'double' }[piece]
      raise ArgumentError, "Unmatched #{kind} quote: #{line}" if kind
      next piece[1..-1] if piece[0] == ?\\
      piece[0] == ?' ? piece[1..-2] : piece[1..-2].gsub(/\\(.)/mn, '\1')
    end
  end

  def shellsplit(line)
    line.to_str.scan(WORD).map { |word| Shellwords.unquote(word, line) }
  end
  alias shellwords shellsplit

  def shellescape(word)
    return "''" if word.empty?
    word.gsub(%r{[^\w.,:/@-]}n) { |byte| byte == "\n" ? "'\n'" : "\\#{byte}" }
  end

  def shelljoin(words)
    words.map { |word| Shellwords.shellescape(word) }.join(' ')
  end

  module_function :shellsplit, :shellwords, :shellescape, :shelljoin

  class << self
    alias split shellsplit
    alias escape shellescape
    alias join shelljoin
  end
end

class String
  def shellsplit
    Shellwords.split(self)
  end

  def shellescape
    Shellwords.escape(self)
  end
end

class Array
  def shelljoin
    Shellwords.join(self)
  end
end
