testing = declare_dependency(dependencies: [cmocka, common])
