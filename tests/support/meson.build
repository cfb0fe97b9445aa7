testing = declare_dependency(dependencies: [cmocka, common])

subdir('fake_kernel')
