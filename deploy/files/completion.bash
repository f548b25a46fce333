# shellcheck shell=bash
# The program suggests its own commands and options. When it has none, the shell falls back on file names.
_attention_edge() {
  local typed=${COMP_WORDS[COMP_CWORD]} line="${COMP_WORDS[*]:1:COMP_CWORD}" word
  COMPREPLY=()
  while read -r word; do
    if [[ $word == "$typed"* && $word == [a-z-]* && ($word != -* || $typed == -*) ]]; then
      COMPREPLY+=("$word")
    fi
  done < <("$1" "[suggest:${#line}]" "$line" 2>/dev/null)
}
complete -o default -F _attention_edge attention-edge
