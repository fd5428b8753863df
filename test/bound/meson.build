foreach name : ['support']
  test(
    name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: support_dep),
    suite: 'bound',
    timeout: 120,
  )
endforeach
