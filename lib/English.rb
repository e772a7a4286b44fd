# Readable names for the punctuation globals.

alias $ERROR_INFO $!
alias $ERROR_POSITION $@

alias $ARGV $*
alias $CHILD_STATUS $?
alias $PID $$
alias $PROCESS_ID $$

alias $DEFAULT_INPUT $<
alias $DEFAULT_OUTPUT $>
alias $LAST_READ_LINE $_
alias $INPUT_LINE_NUMBER $.
alias $NR $.

alias $FIELD_SEPARATOR $;
alias $FS $;
alias $INPUT_RECORD_SEPARATOR $/
alias $RS $/
alias $OUTPUT_FIELD_SEPARATOR $,
alias $OFS $,
alias $OUTPUT_RECORD_SEPARATOR $\
alias $ORS $\

alias $IGNORECASE $=
alias $LAST_MATCH_INFO $~
alias $MATCH $&
alias $PREMATCH $`
alias $POSTMATCH $'
alias $LAST_PAREN_MATCH $+
