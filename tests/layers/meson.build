test('layers', find_program('layers.sh'), protocol: 'tap')
