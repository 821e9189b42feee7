/* Lua 5.3, after section 9 of its manual. The conflicts are those of `f() (g)()`. */
%token NAME INTEGER FLOAT STRING NIL TRUE FALSE DOTS
%token BREAK DO ELSE ELSEIF END FOR FUNCTION GOTO IF IN LOCAL REPEAT RETURN THEN UNTIL WHILE
%token LPAREN RPAREN LBRACKET RBRACKET LBRACE RBRACE COMMA DOT COLON COLS SEMICOLON EQUALS
%left OR
%left AND
%left LT GT LTE GTE NEQ EQU
%left PIPE
%left TILDE
%left AMP
%left SHL SHR
%right CAT
%left PLUS MINUS
%left STAR SLASH DIV PERCENT
%right NOT HASH
%right CARET
%start block
%%
block: statements | statements RETURN results | statements RETURN results SEMICOLON ;
results: %empty | expressions ;
statements: %empty | statements statement ;
statement: SEMICOLON | BREAK | GOTO NAME | COLS NAME COLS | call
    | variables EQUALS expressions
    | DO block END
    | WHILE expression DO block END
    | REPEAT block UNTIL expression
    | IF arms END
    | IF arms ELSE block END
    | FOR NAME EQUALS expression COMMA expression step DO block END
    | FOR names IN expressions DO block END
    | FUNCTION path body
    | FUNCTION path COLON NAME body
    | LOCAL FUNCTION NAME body
    | LOCAL names
    | LOCAL names EQUALS expressions ;
arms: expression THEN block | arms ELSEIF expression THEN block ;
step: %empty | COMMA expression ;
path: NAME | path DOT NAME ;
names: NAME | names COMMA NAME ;
variables: variable | variables COMMA variable ;
expressions: expression | expressions COMMA expression ;
variable: NAME | prefix index | call index ;
index: LBRACKET expression RBRACKET | DOT NAME ;
prefix: variable | LPAREN expression RPAREN ;
call: prefix invocation | call invocation ;
invocation: arguments | COLON NAME arguments ;
arguments: LPAREN results RPAREN | table | STRING ;
body: LPAREN parameters RPAREN block END ;
parameters: %empty | DOTS | names | names COMMA DOTS ;
table: LBRACE RBRACE | LBRACE fields RBRACE | LBRACE fields separator RBRACE ;
fields: field | fields separator field ;
separator: COMMA | SEMICOLON ;
field: expression | NAME EQUALS expression | LBRACKET expression RBRACKET EQUALS expression ;
expression: NIL | TRUE | FALSE | INTEGER | FLOAT | STRING | DOTS | FUNCTION body
    | prefix | call | table
    | NOT expression | HASH expression | MINUS expression %prec NOT | TILDE expression %prec NOT
    | expression OR expression | expression AND expression
    | expression LT expression | expression GT expression | expression LTE expression
    | expression GTE expression | expression NEQ expression | expression EQU expression
    | expression PIPE expression | expression TILDE expression | expression AMP expression
    | expression SHL expression | expression SHR expression | expression CAT expression
    | expression PLUS expression | expression MINUS expression | expression STAR expression
    | expression SLASH expression | expression DIV expression | expression PERCENT expression
    | expression CARET expression ;
