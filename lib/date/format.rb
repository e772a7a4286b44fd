# Dates to and from text. This file can be required without "date", for Date._parse.
require 'rational'
require 'date/format/names'
require 'date/format/printer'
require 'date/format/scanner'
require 'date/format/guesser'

class Date
  # A Hash of the parts found in free-form text: :year, :mon, :mday, :hour, :zone and so on.
  def self._parse(text, complete_year = false)
    Format::Guesser.new(text).parts(complete_year)
  end

  # The same for text in a known format, or nil. Text that remains is in :leftover.
  def self._strptime(text, format = '%F')
    Format::Scanner.new(text).parts(format)
  end

  def self.zone_to_diff(zone)
    Format::Zone.seconds(zone)
  end

  def strftime(format = '%F')
    Format::Printer.new(self).print(format)
  end

  def asctime
    strftime('%c')
  end
  alias ctime asctime
end
