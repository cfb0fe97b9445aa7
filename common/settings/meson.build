settings = declare_dependency(dependencies: common)
