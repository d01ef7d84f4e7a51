package specs

//go:generate go run ../cmd/ironsgen irons/irons.irons ../generated/irons
//go:generate go run ../cmd/ironsgen abnf/abnf.irons ../generated/abnf
//go:generate go run ../cmd/ironsgen antlr/antlr.irons ../generated/antlr
//go:generate go run ../cmd/ironsgen id/id.irons ../generated/id
//go:generate go run ../cmd/ironsgen pascalpl/pascalpl.irons ../generated/pascalpl
//go:generate go run ../cmd/ironsgen pascalpl-pascal/pascalpl-pascal.irons ../generated/pascalplpascal
