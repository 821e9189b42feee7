// Queries, for the tests.
%name Query
%token_type {Token}
%include { #include "query.h" }

%fallback ID KEY. // a soft keyword
%wildcard ANY.
%token_class name ID|STRING.
%left OR.
%right NOT.
%left IS.

input ::= command.
%type command {Command *}
command ::= SELECT expr(X). { select(X); }
command ::= ORDER KEY name.
command ::= RAW anything END.
%ifdef EXPLAIN
command ::= EXPLAIN command.
%endif

anything ::= .
anything ::= anything ANY.

expr(A) ::= ID|NUMBER. { A = 0; }
expr ::= expr OR expr.
expr ::= NOT expr.
// Lemon takes the precedence of IS here, and not that of NOT.
expr ::= expr IS NOT expr.
expr ::= expr IS expr.
