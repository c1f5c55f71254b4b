"""Where Brython differs from CPython, its script is mended as it is served.

A mend is a piece of Brython's text, and what to put in its place; `@` there stands for the piece itself.
A test names each piece that a new Brython no longer has. If `tests/samples/code/idioms.txt` still holds, delete it.
`_library_in_browser.py` mends the standard library, and `solvers/_own_lint.py` warns of what is left.
"""

_AS_TABLE = "if(isDigits(key)&&!self[TABLE])convert_all_str(self);"

MENDS = {
    # slice(3) and int("ff", 16): a function overwrote its own arguments before it read them.
    "return[args,$B.empty_dict()]}": "args=Array.from(args);@",
    # In `a[i()] = v()` and `a().b = v()`, the value comes first. Brython's way for several targets does that.
    "let target=this.targets[0]\nif(": "@target instanceof $B.ast.Name&&",
    # A sort asks only `<`. Otherwise Firefox reverses ties.
    "$B.rich_comp('__eq__',a,b)? 0 :1}": "$B.rich_comp('__lt__',b,a)?1:0}",
    # a.extend(a) never ended.
    "for(var item of $B.make_js_iterator(t)){self[self.length]=item}": "if(t===self)t=$B.$list(t.slice());@",
    # An empty range is false.
    "return self.start !=self.end}": "return _b_.range.mp_length(self)>0}",
    # A set of small numbers gives 2 before 10.
    "Object.keys(so.$store).sort()": "Object.keys(so.$store).sort((a,b)=>a-b)",
    # JavaScript sorts keys that are digits, so such a dict takes Brython's other form, a table.
    "var new_str_key\n": _AS_TABLE + "@",
    "_default=_default===undefined ? _b_.None :_default\nif(! self[TABLE]){if(typeof key==='string')": _AS_TABLE + "@",
    # A text key that was removed from a table could still be read.
    "delete self[VALUES][lookup.index]\n": "if(typeof key=='string')delete self[key];@",
    "delete self[KEYS][index]\ndelete self[VALUES][index]": "if(typeof res[0]=='string')delete self[res[0]];@",
    # Rounding and formatting go by a float's exact value, and a tie goes to the even digit.
    "x=float_value(x)\nndigits=": "if(ndigits>=0&&ndigits<50)return fast_float(+fixed(float_value(x).value,ndigits));@",
    "const mul=Math.pow(10,d)\n": "if(d<50)return fixed(v,d);@",
    'res=Math.round(value)+(fmt.alternate ? "." :"")': 'res=fixed(value,0)+(fmt.alternate?".":"")',
    "var mult=Math.pow(10,n),x=arg*mult": "return _b_.int.$int_or_long(roundWhole($B.to_bigint(arg),n));@",
    # A power that is too large raises an error.
    "return fast_float(Math.pow(x,y))": "if(!isFinite(x**y))$B.RAISE(_b_.OverflowError,'Result too large');@",
    # The browser's stack can end before Python's limit.
    "exc.ob_type=exc.ob_type ?? _b_.JavascriptError": "if(isTooDeep(exc))exc.ob_type??=_b_.RecursionError;@",
    "$B.is_recursion_error=function(js_exc){": "@return isTooDeep(js_exc);",
}


def mended(script: str) -> str:
    """`python_prelude.js` has the functions that the mends call."""
    for piece, mend in MENDS.items():
        script = script.replace(piece, mend.replace("@", piece))
    return script
