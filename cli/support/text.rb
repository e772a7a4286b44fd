module Rbshim
  # Bytes of unknown encoding, as the user's files and names are.
  module Text
    # A UTF-8 sequence of several bytes that XML and JSON both allow.
    WIDE_CHARACTER = /[\xC2-\xDF][\x80-\xBF]|
                      \xE0[\xA0-\xBF][\x80-\xBF]|\xED[\x80-\x9F][\x80-\xBF]|
                      [\xE1-\xEC\xEE][\x80-\xBF]{2}|\xEF(?!\xBF[\xBE\xBF])[\x80-\xBF]{2}|
                      \xF0[\x90-\xBF][\x80-\xBF]{2}|[\xF1-\xF3][\x80-\xBF]{3}|
                      \xF4[\x80-\x8F][\x80-\xBF]{2}/xn

    # Without a byte-order mark, UTF-16 shows as ASCII in which every other byte is zero.
    UTF16 = /\A(\xFF\xFE|\xFE\xFF|[^\0]\0[^\0]\0|\0[^\0]\0[^\0])/n

    # The lines of a file as people save it: with any line ends, and perhaps a byte-order mark.
    def self.lines(bytes)
      bytes.sub(/\A\xEF\xBB\xBF/n, '').split(/\r\n|\n|\r/n)
    end
  end
end
