# Built as a user would build them: with the public header and the shared library alone.
examples = []
foreach name : ['counter', 'hello']
  examples += executable(name, name + '.c', dependencies: liblcdmux_public)
endforeach
