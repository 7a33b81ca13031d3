autocmd BufRead,BufNewFile *.kmc,*.kmi,*.KMC,*.KMI setfiletype kmc
