require 'date/format'

module ParseDate
  # The year, month, day, hour, minute, second, zone and weekday in `text`. Missing ones are nil.
  def parsedate(text, complete_year = false)
    Date._parse(text, complete_year).values_at(:year, :mon, :mday, :hour, :min, :sec, :zone, :wday)
  end
  module_function :parsedate
end
