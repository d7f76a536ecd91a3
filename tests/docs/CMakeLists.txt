edenvm_shell_tests(docs)
