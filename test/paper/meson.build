foreach name : ['operators', 'penalties', 'presets', 'shortcuts']
  test(
    name,
    executable('test_' + name, ['test_@0@.c'.format(name), 'rig.c'], dependencies: support_dep),
    suite: 'paper',
    timeout: 240,
  )
endforeach
