edenvm_shell_tests(dispatch)
edenvm_add_subfolders()
