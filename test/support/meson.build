support_dep = test_dep
