# Makes String's methods count characters of $KCODE where they would count bytes.
class String
  # A set such as "a-z" or "^あ-ん", as tr and its relatives take it.
  class CharacterSet
    include Enumerable

    def initialize(text, negatable = true)
      @negated = negatable && text.size > 1 && text[0] == ?^
      @ranges = text[(@negated ? 1 : 0)..-1].scan(/\\?(.)(?:-\\?(.))?/m).map do |first, last|
        [first, last || first]
      end
    end

    def negated?
      @negated
    end

    def include?(character)
      @negated != @ranges.any? do |first, last|
        character.size == first.size && character.between?(first, last)
      end
    end

    def each
      @ranges.each do |character, last|
        while character.size == last.size && character <= last
          yield character
          character = CharacterSet.following(character)
        end
      end
    end

    # The next character of the same length, or else something longer.
    def self.following(character)
      low, high = { 'UTF8' => [0x80, 0xbf], 'EUC' => [0xa1, 0xfe], 'SJIS' => [0x40, 0xfc] }[$KCODE]
      bytes = character.unpack('C*')
      place = bytes.size - 1
      while place > 0 && bytes[place] >= high
        bytes[place] = low
        place -= 1
      end
      return character * 2 if bytes[place] == 0xff
      bytes[place] += $KCODE == 'SJIS' && place > 0 && bytes[place] == 0x7e ? 2 : 1
      bytes.pack('C*')
    end
  end

  def jlength
    scan(/./m).size
  end
  alias jsize jlength

  def jcount(set)
    members = CharacterSet.new(set)
    scan(/./m).count { |character| members.include?(character) }
  end

  # The offset of the first multibyte character, or nil.
  def mbchar?
    offset = 0
    scan(/./m) { |character| character.size > 1 ? (return offset) : offset += 1 }
    nil
  end

  remove_method :each_char, :chop, :chop!, :tr, :tr!, :tr_s, :tr_s!
  remove_method :delete, :delete!, :squeeze, :squeeze!

  def each_char(&block)
    scan(/./m, &block)
  end

  def chop!
    sub!(/(?:\r\n|.)\z/m, '')
  end

  def delete!(*sets)
    sets = sets.map { |set| CharacterSet.new(set) }
    edit_characters { |character, _| character unless sets.all? { |set| set.include?(character) } }
  end

  def squeeze!(*sets)
    sets = sets.map { |set| CharacterSet.new(set) }
    edit_characters do |character, previous|
      character unless character == previous && sets.all? { |set| set.include?(character) }
    end
  end

  def tr!(from, to)
    mapping = character_mapping(from, to)
    edit_characters { |character, _| mapping[character] || character }
  end

  def tr_s!(from, to)
    mapping = character_mapping(from, to)
    edit_characters do |character, previous|
      target = mapping[character]
      target || character unless target && previous && target == mapping[previous]
    end
  end

  %w[chop delete squeeze tr tr_s].each do |name|
    define_method(name) do |*arguments|
      copy = dup
      copy.send("#{name}!", *arguments)
      copy
    end
  end

  alias succ_by_bytes! succ!
  private :succ_by_bytes!
  remove_method :succ, :succ!

  def succ!
    last = self[/.\z/m].to_s
    last.size > 1 ? self[-last.size..-1] = CharacterSet.following(last) : succ_by_bytes!
    self
  end

  def succ
    dup.succ!
  end

  private

  # Replaces each character by what the block makes of it and the one before. Nil if none changed.
  def edit_characters
    previous = nil
    edited = gsub(/./m) do |character|
      result = yield character, previous
      previous = character
      result
    end
    replace(edited) unless edited == self
  end

  def character_mapping(from, to)
    sources = CharacterSet.new(from)
    targets = CharacterSet.new(to, false).to_a
    filler = targets.last.to_s
    return Hash.new { |_, character| filler if sources.include?(character) } if sources.negated?
    mapping = {}
    sources.each_with_index { |character, index| mapping[character] = targets[index] || filler }
    mapping
  end
end
