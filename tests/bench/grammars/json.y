/* JSON, after RFC 8259. */
%token STRING NUMBER TRUE FALSE NULL LBRACE RBRACE LBRACKET RBRACKET COMMA COLON
%start value
%%
value: STRING | NUMBER | TRUE | FALSE | NULL | object | array ;
object: LBRACE RBRACE | LBRACE members RBRACE ;
members: member | members COMMA member ;
member: STRING COLON value ;
array: LBRACKET RBRACKET | LBRACKET values RBRACKET ;
values: value | values COMMA value ;
