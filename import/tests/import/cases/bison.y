/* A small language,
 * for the tests. */
%{
#include <stdio.h>
static const char *closer = "%}"; /* %} */
%}
%define api.pure full
%union { int number; char *text; }

%token <number> NUM 300 "number" // a literal
%token <text> NAME
%token IF "if" ELSE "else" LE "<="
%type <number> exp

%nonassoc "<="
%left '+' '-' /* the usual */
%precedence NEG
%right '^'
%expect 1
%%
program: %empty
       | program statement
       | program error '\n' { yyerrok; }

/* The dangling else stays a conflict. */
statement
	: exp[value] '\n'	{ printf("%d }\n", $value); /* } */ }
	| IF exp ':' statement
	| "if" exp ':' statement ELSE statement
	| '{' { enter('}'); } statement.list '}'
		{
			leave();
		}
	;

statement.list: /* none */ | statement.list statement;

exp: NUM | NAME | exp LE exp | exp '+' exp | exp '-' exp;
// More of them.
exp: '(' '-' exp %prec NEG;
