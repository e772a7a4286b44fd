# Splits and quotes text as the Bourne shell does.
module Shellwords
  TOKEN = /(\s+)|'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.?)|([^\s'"\\]+)|(['"])/mn

  def shellsplit(line)
    words = []
    word = nil
    line.to_str.scan(TOKEN) do |space, single, double, escaped, plain, unmatched|
      if unmatched
        raise ArgumentError, "Unmatched #{unmatched == '"' ? 'double' : 'single'} quote: #{line}"
      elsif space
        word = nil
      else
        words << (word = '') unless word
        word << (single || escaped || plain || double.gsub(/\\(.)/mn, '\1'))
      end
    end
    words
  end
  alias shellwords shellsplit

  def shellescape(word)
    return "''" if word.empty?
    word.gsub(/[^A-Za-z0-9_.,:\/@-]/n) { |byte| byte == "\n" ? "'\n'" : "\\#{byte}" }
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
