# Base64, as MIME writes it.
module Base64
  module_function

  # In lines of 60 characters.
  def encode64(bytes)
    [bytes].pack('m')
  end

  def decode64(text)
    text.unpack('m').first
  end

  # Prints the encoding in lines of `width`, and returns it as encode64 does.
  def b64encode(bytes, width = 60)
    encode64(bytes).scan(/.{1,#{width}}/) { |line| puts line }
  end

  # Decodes a mail header's words in Japanese character sets, in place, and joins its lines.
  def decode_b(header)
    decoded = header.gsub(/=\?([\w-]+)\?b\?([^?\s]+)\?=/i) do |word|
      %w[iso-2022-jp shift_jis].include?($1.downcase) ? decode64($2) : word
    end
    header.replace(decoded.tr("\n", ' ').delete("\0"))
  end
end
