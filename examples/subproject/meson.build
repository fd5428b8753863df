project('uses-tsma', 'c')

# An installed libtsma, or else the copy in subprojects/libtsma.
tsma = dependency('tsma', version: '>=1.0', fallback: 'libtsma')
executable('minimal', '../minimal.c', dependencies: tsma)
