# Decides whether a source file lets the collector see every way that it can store into an object.
#
# RARRAY(x) and its kin tell the collector about x. A cast that the file spells out itself cannot,
# and neither can an assignment to the pointer in a String. Either one turns generations off for
# the whole process, so a doubtful file is safe and merely slower.
#
# As a program, this reads the output of `cc -E -P -DRBSHIM_AUDITING` and prints the option that a
# clean file is compiled with.

module Mkmf
  module Audit
    OUR_HEADERS = /\brbshim_api_begins\b.*?\brbshim_api_ends\b/mn
    LAYOUT = /\bR(?:Basic|Object|Class|String|Array|Regexp|Hash|Data|Struct|Bignum|Match)\b/n
    POINTER = /struct\s+#{LAYOUT}\s*\*/n

    # NEWOBJ(s, struct RString), and struct RArray *a = RARRAY(x);
    EXPOSING_DECLARATION = /#{POINTER}\s*\w+\s*=\s*
      (?:\(\s*#{POINTER}\s*\)\s*rb_newobj\b|\(\(rbshim_\w+\)rbshim_expose\b)/xn

    # The casts of these macros expose nothing, since nearly all code only reads through them.
    QUIET_CAST = /\(rbshim_(?:basic|string|regexp|bignum)\)/n
    FIELD = /->\s*(?:flags|ptr|str|digits|aux\s*\.\s*shared)/n
    ASSIGNMENT = /#{QUIET_CAST}[^;={}]*#{FIELD}[\s)]*=(?!=)/n
    ADDRESS = /[(,=]\s*&[\s(]*#{QUIET_CAST}[^;={}]*?#{FIELD}\s*(?:\)\s*)*[,;]/n

    def self.clean?(preprocessed)
      own = preprocessed.gsub(OUR_HEADERS, '').gsub(EXPOSING_DECLARATION, '')
      [LAYOUT, ASSIGNMENT, ADDRESS].none? { |danger| own =~ danger }
    end
  end
end

print '-DRBSHIM_AUDITED' if $0 == __FILE__ && Mkmf::Audit.clean?($stdin.read)
